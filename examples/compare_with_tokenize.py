"""Checks the python-tokens example against Python 3.11's own tokenize module."""

import argparse
import itertools
import pathlib
import subprocess
import sys
import sysconfig
import tokenize

LIBRARY = pathlib.Path(sysconfig.get_path("stdlib"))


def expected_tokens(file):
    with open(file, "rb") as source:
        return [
            ["%d,%d-%d,%d" % (*token.start, *token.end), tokenize.tok_name[token.type]]
            for token in tokenize.tokenize(source.readline)
            if token.type != tokenize.ENCODING
        ]


def first_difference(program, file, expected):
    ended = subprocess.run([program, file], capture_output=True, encoding="utf-8")
    if ended.returncode != 0:
        return f"exit status {ended.returncode}: {ended.stderr.strip()}"
    actual = (line.split("\t")[:2] for line in ended.stdout.splitlines())
    for ours, theirs in itertools.zip_longest(actual, expected):
        if ours != theirs:
            return f"the example gives {ours}, and tokenize {theirs}"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the built python-tokens example")
    parser.add_argument(
        "files",
        nargs="*",
        help="absolute paths, or paths in the standard library (default: its top-level modules)",
    )
    arguments = parser.parse_args()
    if sys.version_info[:2] != (3, 11):
        sys.exit("This needs Python 3.11: later versions cut f-strings into several tokens.")

    files = [LIBRARY / name for name in arguments.files] or sorted(LIBRARY.glob("*.py"))
    tokens = failures = 0
    for file in files:
        expected = expected_tokens(file)
        tokens += len(expected)
        if difference := first_difference(arguments.program, file, expected):
            print(f"{file}: {difference}")
            failures += 1
    print(f"{len(files) - failures} of {len(files)} files agree ({tokens} tokens)")
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
