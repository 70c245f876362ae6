"""The machines that lectures use as worked examples."""

from grader.formats.reading import Context
from grader.formats.regex.read import read_regex
from tests.helpers import machine

DIGITS = "0123456789"

N1 = machine("q0 0 q0, q0 1 q0, q0 0 q1, q1 1 q2", "q0", "q2")
N2 = machine("1 b 2, 1 ε 3, 2 a 2, 2 a 3, 2 b 3, 3 a 1", "1", "1", "ab")
N3 = machine(
    "q0 ε q1, q0 + q1, q0 - q1, q1 . q2,"
    + "".join(f"q2 {d} q3, q1 {d} q1, q1 {d} q4, q3 {d} q3," for d in DIGITS)
    + "q4 . q3, q3 ε q5",
    "q0",
    "q5",
    "+-." + DIGITS,
)
D1 = machine("1 0 2, 1 1 1, 2 0 2, 2 1 2", "1", "2")
EVEN_ONES = machine("A 0 A, A 1 B, B 0 B, B 1 A", "A", "A")
ODD_ZEROS = machine("C 0 D, C 1 C, D 0 C, D 1 D", "C", "D")
THREES = machine("r0 0 r0, r0 1 r1, r1 0 r2, r1 1 r0, r2 0 r1, r2 1 r2", "r0", "r0")
TWOS = machine("E 0 E, E 1 O, O 0 E, O 1 O", "E", "E")


def regex(text, alphabet="01"):
    return read_regex(text, Context(tuple(alphabet))).value
