"""Fixed messages of code that knows no languages: the operating system, the TOML parser, the mesher and solvers."""

from codes.text import Text

_KNOWN = (
    Text("Permission denied"),
    Text("No space left on device"),
    Text("Invalid value"),
    Text("Invalid statement"),
    Text("Unclosed array"),
    Text("Unclosed inline table"),
    Text("Unterminated string"),
    Text("Cannot overwrite a value"),
    Text("Expected newline or end of document after a statement"),
    Text("Expected '=' after a key in a key/value pair"),
    Text("Expected ']' at the end of a table declaration"),
    Text("Expected ']]' at the end of an array declaration"),
    Text("round-off spoils the equations; look for lines a few mm apart, or a very soft spring"),
    Text("the stiffness matrix is singular"),
    Text("the stiffness matrix is not positive definite"),
    Text("the mesh does not match the slab's shape; move nearly coincident lines apart or together"),
    Text("too many lines meet within a millimetre of each other; move them apart or make them coincide"),
)


def known_words(words: str) -> str:
    """Return a library's message as one that can be translated. One that is not known stays in English."""
    return next((text for text in _KNOWN if text == words), words)
