type Array = [int]int;
type Set = [int]bool;
type Relation = [int]Set;
type Matrix = [int]Array;
type Relations = [int]Relation;
type Matrices = [int]Matrix;
function Filled(v: int): Array { (lambda i: int :: v) }
function Padded(a: Array, n: int, v: int): Array { (lambda i: int :: if i < n then a[i] else v) }
function Joined(a: Array, n: int, b: Array): Array { (lambda i: int :: if i < n then a[i] else b[i - n]) }
function Unfold(k: int): bool { true }
function Fits64(x: int): bool { -9223372036854775808 <= x && x <= 9223372036854775807 }

// The only axioms: what is used of Python's &, |, ^ and bit_length.
function And(x: int, y: int): int;
function Or(x: int, y: int): int;
function Xor(x: int, y: int): int;
function BitLength(x: int): int;
axiom (forall x: int, y: int :: {And(x, y)} 0 <= y ==> 0 <= And(x, y) && And(x, y) <= y);
axiom (forall x: int, y: int :: {And(x, y)} 0 <= x ==> 0 <= And(x, y) && And(x, y) <= x);
axiom (forall x: int, y: int :: {And(x, y)} x == y ==> And(x, y) == x);
axiom (forall x: int, y: int :: {And(x, y)} 0 <= x && 0 <= y && x + y == 3 ==> And(x, y) == 0);
axiom (forall x: int, y: int :: {Or(x, y)} 0 <= x && x < 256 && 0 <= y && y < 256 ==> 0 <= Or(x, y) && Or(x, y) < 256);
axiom (forall x: int, y: int, z: int :: {And(Or(x, y), z)} (And(Or(x, y), z) == 0) == (And(x, z) == 0 && And(y, z) == 0));
axiom (forall x: int, y: int :: {Xor(x, y)} Fits64(x) && Fits64(y) ==> Fits64(Xor(x, y)));
axiom (forall x: int :: {BitLength(x)} Fits64(x) ==> 0 <= BitLength(x) && BitLength(x) <= 64);
