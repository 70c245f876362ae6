"""From the text of a phrase to its parse tree. Each word is read as whichever terminal the grammar allows next."""

from collections.abc import Collection, Sequence

from grader.assignment.phrases.lalr import END, Nodes, Parser, Token
from grader.assignment.phrases.lexemes import Fit, Lexeme, fits, split
from grader.assignment.phrases.tree import PhraseError

_ARTICLES = {"a", "an", "the", "substring", "substrings", "word", "string", "either", "neither"}
_AFTER_A_NAME = {"_AND", "_OR", "_NOR", "_BUT", "_MINUS", "_THEN", "POSTFIX", "_POWER", "_RPAR", "_COMMA"}


def parse(text: str, names: Collection[str]) -> Nodes:
    """Raises `PhraseError` at the first word that cannot be placed."""
    lexemes, parser, at = split(text), Parser(), 0
    unquoted: Lexeme | None = None
    while at < len(lexemes) - 1 and (fit := _next(lexemes, at, parser, names)):
        # In `ends with 01` and `starts with a`, the mistake shows only later.
        if fit.terminal in ("WORD", "_AND", "_OR", "_SYMBOL", "_LENGTH"):
            unquoted = None
        elif not unquoted and (lexemes[at].terminal == "NUMBER" or lexemes[at].text == "a"):
            unquoted = lexemes[at] if parser.accepts("WORD") and not parser.accepts("NAME") else None
        if fit.terminal:
            done = len(parser.nodes)
            parser.feed(fit.terminal, Token(fit.value, lexemes[at].at))
            if fit.terminal in ("_AND", "_OR", "_BUT"):
                _check_reach({rule for rule, _ in parser.nodes[done:]}, lexemes, at, names)
        at += fit.length
    if at < len(lexemes) - 1 or not parser.accepts(END):
        from grader.assignment.phrases.complaints import complaint

        raise PhraseError(complaint(lexemes, at, parser, names, unquoted))
    parser.feed(END, Token(""))
    return parser.nodes


def _check_reach(ended: set[str], lexemes: Sequence[Lexeme], at: int, names: Collection[str]) -> None:
    """Refuse an `and` or `or` that has `ended` a rule which a reader could take to go on past it.

    As in `every block of 3 symbols contains "0" and contains "1"`, or `zero or more of "0" or "11"`.
    """
    before, here, after = lexemes[at - 1 : at + 2]
    list_goes_on = "prefixed" in ended and (after.terminal == "WORD" or after.text in names)
    if (list_goes_on or ended & {"blocks", "runs"}) and before.key != ")" and here.key != ",":
        cause = f"It is unclear whether this `{here.text}` belongs to the part before it or begins a new condition"
        raise PhraseError((f"{cause}. Put brackets around what belongs together.", here.at))


def _next(lexemes: Sequence[Lexeme], at: int, parser: Parser, names: Collection[str]) -> Fit | None:
    options = [fit for fit in fits(lexemes, at) if not fit.terminal or parser.accepts(fit.terminal)]
    options = [fit for fit in options if _suits_what_follows(fit.terminal, lexemes, at + fit.length, parser)]
    if lexemes[at].key and lexemes[at].text in names and parser.accepts("NAME"):
        # A language may be called `even` or `A`, and those words still work where no name could stand.
        alone = at + 2 == len(lexemes) or _AFTER_A_NAME & _terminals(lexemes, at + 1)
        if not options or (alone and all(fit.length == 1 for fit in options)):
            return Fit("NAME", lexemes[at].text, 1)
    return max(options, key=lambda fit: fit.length, default=None)


def _suits_what_follows(terminal: str, lexemes: Sequence[Lexeme], at: int, parser: Parser) -> bool:
    """The look-ahead that tells `contains "a" or "b"` from `contains "a" or "b" occurs twice`, and the like."""
    if terminal in ("FUNCTION", "BINARY", "_POWER_OF"):
        return lexemes[at].key == "("
    while lexemes[at].key in _ARTICLES:
        at += 1
    following = _terminals(lexemes, at)
    if terminal in ("END", "_BOTH_ENDS"):
        return ("SAME" in following) == (terminal == "_BOTH_ENDS")
    if terminal == "_OR_NUMBER":
        new_condition = bool(_terminals(lexemes, at + 1) & {"RELATION", "_TIMES", "_CONSECUTIVE"})
        return "NUMBER" in following and not following & {"_ONE_OF", "PREFIX"} and not new_condition
    if terminal in ("JOINER", "LEAD", "IS"):
        new_condition = "_OCCURS" in _terminals(lexemes, at + 1) and not parser.accepts("_OCCURS")
        return "WORD" in following and not new_condition
    return True


def _terminals(lexemes: Sequence[Lexeme], at: int) -> set[str]:
    return {fit.terminal for fit in fits(lexemes, at)}
