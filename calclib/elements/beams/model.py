"""The supports and loads of a beam, in symbols of the sheet."""

from typing import NamedTuple

from calclib.sheet import Expr


class Support(NamedTuple):
    name: str
    x: Expr
    fixed: bool


class Load(NamedTuple):
    name: str
    x: Expr
    y: Expr | None
    couple: Expr | None


class DistributedLoad(NamedTuple):
    name: str
    start: Expr
    end: Expr
    y: Expr
