"""Makes assignments such as `rect.u.min = 0` and `frame.origin.x = 5` take effect.

PyGObject hands out a copy of a boxed member, so they would be lost in silence. Here the copy
remembers where it came from, and passes each assignment on.
"""

from typing import Any

from gi.module import get_introspection_module

__all__: list[str] = []

_Csx = get_introspection_module("Csx")


def _link_member(member: Any) -> property:
    def get(owner: object) -> object:
        copy = member.fget(owner)
        copy.__dict__["_home"] = owner, member
        return copy

    return property(get, member.fset)


def _link_number(number: Any) -> property:
    def assign(struct: object, value: float) -> None:
        number.fset(struct, value)
        if "_home" in struct.__dict__:
            owner, member = struct.__dict__["_home"]
            current = member.fget(owner)
            number.fset(current, value)
            member.fset(owner, current)

    return property(number.fget, assign)


for _type, _fields, _link in (
    (_Csx.Box, "min max", _link_member),
    (_Csx.Rect, "u v", _link_member),
    (_Csx.Transform, "x y z origin", _link_member),
    (_Csx.Interval, "min max", _link_number),
    (_Csx.Vec3, "x y z", _link_number),
):
    for _name in _fields.split():
        setattr(_type, _name, _link(getattr(_type, _name)))
