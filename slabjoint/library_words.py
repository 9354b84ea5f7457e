"""Fixed messages of code that knows no languages: the operating system and the TOML parser."""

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
)


def known_words(words: str) -> str:
    """Return a library's message as one that can be translated. One that is not known stays in English."""
    return next((text for text in _KNOWN if text == words), words)
