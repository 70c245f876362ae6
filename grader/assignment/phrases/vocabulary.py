"""The spellings of the terminals of grammar.lark, in any letter case.

Each entry is a terminal, its value and its spellings, parted by semicolons. The first spelling is the one that
messages suggest. Of spellings that fit, the longest wins, and then the one listed first.
"""

_NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve"
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"


def _verbs(*forms: str, then: str) -> str:
    """Each verb as in "starts", "start" and "starting", with each ending."""
    return ";".join(f"{verb} {ending}" for form in forms for verb in form.split() for ending in then.split(";"))


_STARTS, _ENDS = ("starts start starting", "begins begin beginning"), ("ends end ending",)
_BOTH_ENDS = _verbs("starts start begins begin", then="and ends with;and end with")

SPELLINGS: tuple[tuple[str, str, str], ...] = (
    # These are tried only before a quoted word or a number, where they go on with a list.
    ("JOINER", "or", "or;, or"),
    ("JOINER", "and", "and;, and"),
    ("JOINER", "nor", "nor;, nor"),
    ("JOINER", ",", ","),
    ("LEAD", "nor", "neither;none of"),
    ("LEAD", "or", "either;at least one of"),
    ("LEAD", "both", "both;all of"),
    ("IS", "yes", "is;equals"),
    ("IS", "no", "is not;isn't"),
    ("_OR_NUMBER", "", "or;,;, or"),
    # Logic.
    ("_AND", "", "and;&;&&;∧;∩;intersect;intersection"),
    ("_OR", "", "or;|;||;∨;∪;union"),
    ("NOT", "", "not;!;~;¬;does not;do not;doesn't;don't;isn't"),
    ("_EITHER", "", "either"),
    ("_NEITHER", "", "neither"),
    ("_NOR", "", "nor;, nor"),
    ("_BUT", "", "but;, but"),
    ("_COMMA_AND", "", ", and"),
    ("_COMMA_OR", "", ", or"),
    # Operations on languages.
    ("SIGN", "+", "+"),
    ("SIGN", "-", "-;−"),
    ("_MINUS", "", "minus;except;, except;except for;other than;difference;-;−;\\;∖"),
    ("_THEN", "", "then;followed by;concat;concatenated with;.;·;∘"),
    ("_TIMES", "", "*;×"),
    ("POSTFIX", "star", "*;^ *;∗"),
    ("POSTFIX", "plus", "+;^ +;⁺"),
    ("POSTFIX", "reverse", "^ r;reversed"),
    ("_POWER", "", "^;power"),
    ("FUNCTION", "star", "star"),
    ("FUNCTION", "plus", "plus"),
    ("FUNCTION", "reverse", "reverse"),
    ("FUNCTION", "not", "complement"),
    ("PREFIX", "star", "zero or more of;any number of;star of;star"),
    ("PREFIX", "plus", "one or more of"),
    ("PREFIX", "reverse", "reverse of;reversal of;reverse"),
    ("PREFIX", "not", "complement of;complement"),
    ("BINARY", "then", "concat;concatenation"),
    ("BINARY", "or", "union"),
    ("BINARY", "and", "intersection"),
    ("BINARY", "minus", "difference"),
    ("_POWER_OF", "", "power"),
    ("_LPAR", "", "("),
    ("_RPAR", "", ")"),
    ("_LBRACE", "", "{"),
    ("_RBRACE", "", "}"),
    ("_COMMA", "", ","),
    # Whole languages.
    ("_EVERYTHING", "", "anything;everything;Σ *;" + _verbs("any every all", then="word;words;string;strings")),
    ("_NOTHING", "", "nothing;∅;{ };empty set;empty language;no words;no strings"),
    ("WORD", "", "ε;λ;ϵ;epsilon;empty word;empty string"),
    ("EMPTY", "=", "empty"),
    ("EMPTY", ">", "nonempty;non - empty"),
    ("_ONE_OF", "", "one of;any of"),
    ("_MATCHES", "", "matches;match;matching;match of;regex;in;language of"),
    # Parts of a word.
    ("_HAS", "", "contains;contain;containing;includes;include;has;have;having;with;substring"),
    ("END", "starts", _verbs(*_STARTS, then="with") + ";has prefix;prefix"),
    ("END", "ends", _verbs(*_ENDS, then="with;in") + ";has suffix;suffix"),
    ("END", "or", _verbs("starts start begins begin", then="or ends with;or end with")),
    ("END", "and", _BOTH_ENDS),
    ("_BOTH_ENDS", "", _BOTH_ENDS),
    ("_BOTH_ENDS", "", "first and last symbols are;first and last letters are"),
    ("SAME", "same", "same symbol;same letter;same character;same digit;same;equal"),
    ("SAME", "different", "different symbols;different letters;different characters;different digits;different"),
    ("_SUBSEQUENCE", "", "subsequence;subsequences"),
    ("_AS_SUBSEQUENCE", "", "as a subsequence;as subsequence;as subsequences"),
    ("_EVERY", "", "every;each;all"),
    ("_SOME", "", "some"),
    ("_NO", "", "no;without"),
    ("_ONLY", "", "only;consists of"),
    ("_EACH_OF", "", "each of"),
    ("_OCCURS", "", "occurs;occur;appears;appear"),
    ("ADJACENT", "followed", "followed by;followed at once by;followed immediately by;followed by at least one"),
    ("ADJACENT", "preceded", "preceded by;preceded immediately by;preceded by at least one"),
    ("_BLOCK", "", "block of;window of"),
    ("_RUN", "", "run of;runs of"),
    ("_CONSECUTIVE", "", "consecutive;adjacent"),
    ("_SYMBOL", "", "symbol;symbols;position;positions;letter;letters;character;characters;digit;digits;bit;bits"),
    ("_LAST", "", "last;final;to last;- last;- to - last;from last;from the last"),
    ("SIDE", "end", _verbs("from", then="end;the end;right;the right;the right end")),
    ("SIDE", "start", _verbs("from", then="start;the start;left;the left;the left end;beginning;the beginning")),
    ("REPEATS", "yes", "occurs earlier;appears earlier;has appeared before"),
    ("REPEATS", "no", "does not occur earlier;does not appear earlier;has not appeared before"),
    ("_EQUALS", "", "=;=="),
    # Numbers.
    ("_LENGTH", "", "length;len;| w |"),
    ("_COUNT", "", "count;number of;#"),
    ("BASE", "2", "binary value;binary number;binary"),
    ("BASE", "3", "ternary value;ternary number;ternary"),
    ("BASE", "10", "decimal value;decimal number;decimal"),
    ("_IN_BASE", "", "base;value in base"),
    ("_MOD", "", "mod;modulo;%"),
    ("RELATION", "=", "=;==;≡;exactly;equals;equal to;congruent to"),
    ("RELATION", "!=", "!=;≠;<>"),
    ("RELATION", ">=", ">=;≥;= >;at least;no fewer than;no less than"),
    ("RELATION", "<=", "<=;≤;= <;at most;no more than"),
    ("RELATION", ">", ">;more than;greater than"),
    ("RELATION", "<", "<;fewer than;less than"),
    ("OR_MORE", ">=", "or more"),
    ("OR_MORE", "<=", "or fewer;or less"),
    ("_BETWEEN", "", "between"),
    ("PARITY", "0", "even"),
    ("PARITY", "1", "odd"),
    ("_MULTIPLE", "", "divisible by;multiple of"),
    ("BALANCE", "=", "as many;" + _verbs("equal same", then="number of;numbers of")),
    ("BALANCE", ">", "more"),
    ("BALANCE", "<", "fewer"),
    ("_THAN", "", "than;as;and"),
    *(("NUMBER", str(n), word) for n, word in enumerate(_NUMBERS.split())),
    ("NUMBER", "1", "once"),
    ("NUMBER", "2", "twice"),
    *(("ORDINAL", str(n), word) for n, word in enumerate(_ORDINALS.split(), 1)),
)

FILLERS = (
    "the;a;an;is;are;be;of;that;which;where;whose;its;w;word;words;string;strings;substring;substrings;"
    "as a substring;times;number of times;occurrence;occurrences;value;immediately;:;set;such that;in which;"
    "binary words;binary strings"
)
"""Skipped wherever they are no terminal that the grammar allows."""

ELLIPSES = {
    r"\b(?:start|begin|end)\w* (?:with|in) [^()]*? (?:or|and|nor|not) (with|in) ": (
        "Say the verb again here, as in `starts with` or `contains`."
    ),
    r"\bdo(?:es)?(?: not|n't) [^(),]*?(?<!start)(?<!begin) (or) (?:start|begin|end|contain|include|have|match) ": (
        "It is unclear whether `not` covers this `or`. Use brackets, or `neither` and `nor`."
    ),
}
"""English that leaves a word out, and that the grammar would take for something else. The group is the place."""

_NO_MACHINE = "so no DFA, NFA or regex describes it. Choose another language"
IRREGULAR = {
    r"\bpalindrom": f"Over two or more symbols the language of palindromes is not regular, {_NO_MACHINE}.",
    r"\bbalanced\b": f"The language of balanced words is not regular, {_NO_MACHINE}.",
    r"\b(prime|square|cube)s?\b": f"The language of primes, squares or cubes is not regular, {_NO_MACHINE}.",
    r"(?:^|\^ )([a-z])\w? .*\^ \1\b": f"A language that repeats two parts equally often is not regular, {_NO_MACHINE}.",
    r"^power of\b": f"A length or count that is a power of a number is not regular, {_NO_MACHINE}. "
    'For a binary value that is a power of 2, write `matches "0*10*"`.',
}
"""What people ask for that no finite automaton can decide, by a pattern for the text that could not be read."""
