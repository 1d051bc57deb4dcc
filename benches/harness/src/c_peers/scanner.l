%option noyywrap nounput noinput never-interactive
%{
@CONSUMER@
#define YY_DECL static uint64_t run(char *text, uint64_t sum, record_fn *record, void *items)
#define EMIT(kind) CONSUME(kind, yytext - text, yytext + yyleng - text)
%}
%%
@RULES@
[\x00-\xff] { EMIT(ERROR); }
<<EOF>> { return sum; }
%%
uint64_t scan(unsigned char *text, size_t length, record_fn *record, void *items) {
    yy_scan_buffer((char *)text, length + 2);
    uint64_t sum = run((char *)text, 0, record, items);
    yylex_destroy();
    return sum;
}
