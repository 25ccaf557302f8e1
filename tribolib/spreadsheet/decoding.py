"""From the bytes of a text file to its text."""

import codecs
import re
from contextlib import suppress

from tribolib.spreadsheet.table import FileError

# UTF-32 comes first, as its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_TURKISH = frozenset("çğıöşüâîûÇĞİÖŞÜÂÎÛ°·µ²\xa0")
# What text in another code page turns into when it is read as Turkish or Western.
_GARBLED = re.compile(
    r"""[ƒ†‡ˆ‹›˜Ÿ¤¦¨¬¯¸¹¼¾]                          # signs that no table holds
    | [ÃÄÅ][^\x00-\x7fÀ-ÿĞğİıŞş]                     # UTF-8
    | [A-Za-z][“”„‚™§³¿¡][A-Za-z] | [a-zß][İÛÚ]      # a sign or a capital inside a word
    | [£¥][a-z]{3}                                   # a Polish capital
    | (?![çğıöşüÇĞİÖŞÜ]{4}) [À-ÿĞğİıŞş]{4}           # another alphabet
    """,
    re.VERBOSE,
)
_WORD = re.compile(r"[^\W\d_]+")
_SAMPLE = 200_000


def decode(data: bytes, name: str, encoding: str | None) -> str:
    """The text of a file, in the ``encoding`` given or else in the one that its bytes show."""
    encoding = encoding or unicode_form(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise FileError(f"encoding = {encoding!r} is not known. Give one such as 'utf-8' or 'cp1254'.") from None
    except UnicodeError as error:
        row = data[: getattr(error, "start", 0)].decode(encoding or "utf-8", "replace").count("\n") + 1
        if encoding:
            raise FileError(f"{name}, row {row}: the text is not valid {encoding}. Save it as CSV UTF-8.") from None
        _require_text(data[:_SAMPLE].decode("latin-1"), name)
        text = _from_code_page(data, f"{name}, row {row}")
    _require_text(text[:_SAMPLE], name)
    return text.removesuffix("\x1a")  # the end-of-file mark of DOS programs


def _require_text(text: str, name: str) -> None:
    if _CONTROLS.search(text):
        raise FileError(f"{name} is neither a text file nor an xlsx workbook. Save the table as xlsx or CSV.")


def unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16, every digit and delimiter has a zero byte, always on the same side.
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _from_code_page(data: bytes, place: str) -> str:
    # Statistical detectors need more text than a short table has, so the few likely pages are tried by rule.
    for text in _decodings(data, "cp1254", "cp1252"):
        if not _GARBLED.search(text[:_SAMPLE]):
            return data.decode("cp1252") if _is_western(text[:_SAMPLE]) else text
    # Turkish Excel's "CSV (MS-DOS)" and "CSV (Macintosh)".
    turkish = [
        text
        for text in _decodings(data, "cp857", "mac_turkish")
        if all(letter.isascii() or letter in _TURKISH for letter in set(text))
    ]
    if len(turkish) == 1:
        return turkish[0]

    import charset_normalizer

    guess = charset_normalizer.from_bytes(data[:_SAMPLE]).best()
    raise FileError(
        f"{place}: the text is not in Unicode or in a Turkish or Western code page. Save it as CSV UTF-8, "
        f"or in Python name its encoding, which may be encoding={guess.encoding if guess else 'cp1250'!r}."
    )


def _decodings(data: bytes, *encodings: str) -> list[str]:
    texts = []
    for encoding in encodings:
        with suppress(UnicodeDecodeError):
            texts.append(data.decode(encoding))
    return texts


def _is_western(turkish: str) -> bool:
    """The pages differ in ĞİŞğış against ÐÝÞðýþ. Do most words with these also hold letters that Turkish lacks?"""
    words = [word for word in _WORD.findall(turkish) if not set(word).isdisjoint("ĞİŞğış")]
    foreign = sum(not set(word.lower()).isdisjoint("áéíóúæø") for word in words)
    return foreign > len(words) / 2
