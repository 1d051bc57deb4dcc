def greet(names):
    """Says hello,
    once each."""
    for name in (names or
                 ["café"]):
        # An f-string is one token.
        print(f"Hello, {name}!")
