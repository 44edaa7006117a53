"""Goes through the whole .gir. Each call is checked against its C types, and then made.

Under ASan, a result that is freed too often or an array of a wrong length ends the program.
A result that is never freed makes the heap grow, and one that dangles changes when its owner
goes.
"""

import contextlib
import ctypes
import gc
import keyword
import os
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import arguments
from gi.repository import Csx, GLib, GObject

# What introspection cannot describe, mostly since it fills its caller's arrays.
TWINS = {
    "param_curve_derivatives": "param_curve_list_derivatives",
    "param_curve_evaluate_even": "param_curve_evaluate_packed",
    "param_curve_evaluate_many": "param_curve_evaluate_packed",
    "param_curve_get_joints": "param_curve_list_joints",
    "param_region_get_borders": "param_region_list_borders",
    "param_surface_derivatives": "param_surface_list_derivatives",
    "param_surface_evaluate_grid": "param_surface_evaluate_packed",
    "param_surface_evaluate_many": "param_surface_evaluate_packed",
    "param_surface_get_joints": "param_surface_list_joints",
}
SCALARS = {"gboolean", "gdouble", "gint", "gsize", "guint", "guint32", "guint64"}
REPEATS = 8


def read_namespace() -> Element:
    """Without XML's own namespaces, but for that of C."""
    root = ElementTree.parse(Path(os.environ["GI_TYPELIB_PATH"], "Csx-0.1.gir")).getroot()
    for element in root.iter():
        element.tag = element.tag.split("}")[1]
        element.attrib = {
            ("c:" if "/c/" in key else "") + key.split("}")[-1]: value
            for key, value in element.attrib.items()
        }
    return root.findall("namespace")[0]


def type_of(value: Element) -> Element:
    return next(child for child in value if child.tag in ("type", "array"))


class Function:
    def __init__(self, owner: Element, element: Element) -> None:
        self.owner, self.element = owner, element
        self.name = element.attrib["c:identifier"].removeprefix("csx_")
        self.is_usable = element.get("introspectable") != "0" and not element.get("shadowed-by")
        self.parameters = element.findall("parameters/parameter")
        self.result = element.findall("return-value")[0]

    def list_inputs(self) -> list[Element]:
        """Those that a binding does not fill in by itself."""
        hidden = {array.get("length") for array in self.element.iter("array")}
        hidden |= {p.get(role) for p in self.parameters for role in ("closure", "destroy")}
        return self.element.findall("parameters/instance-parameter") + [
            parameter
            for i, parameter in enumerate(self.parameters)
            if str(i) not in hidden and parameter.get("direction") != "out"
        ]

    def make_arguments(self) -> list[Any]:
        values = []
        for parameter in self.list_inputs():
            kind = type_of(parameter)
            name = f"[{kind[0].get('name')}]" if kind.tag == "array" else kind.attrib["name"]
            values.append(arguments.make(self.name, parameter.attrib["name"], name))
        if self.name == "face_swap_boundary":
            values[1] = Csx.Face.new(values[0].get_surface(), None)
        return values

    def call(self, values: list[Any]) -> Any:
        scope = Csx if self.owner.tag == "namespace" else getattr(Csx, self.owner.attrib["name"])
        return getattr(scope, self.element.get("shadows") or self.element.attrib["name"])(*values)


NAMESPACE = read_namespace()
FUNCTIONS = [
    Function(owner, element)
    for owner in (NAMESPACE, *NAMESPACE)
    for element in owner
    if element.tag in ("function", "method", "constructor") and "moved-to" not in element.attrib
]


def read_out(value: Any) -> object:
    """All that can be reached from a result, as plain data."""
    if isinstance(value, (list, tuple)):
        return [read_out(item) for item in value]
    if isinstance(value, GLib.Bytes):
        return value.get_data()
    if isinstance(value, Csx.Accuracy):
        return value.get_tolerance()
    if isinstance(value, GObject.GBoxed):
        fields = NAMESPACE.findall(f"record[@name='{type(value).__name__}']/field")
        names = [field.attrib["name"] for field in fields if not field.get("private")]
        return [read_out(getattr(value, name + "_" * keyword.iskeyword(name))) for name in names]
    if isinstance(value, GObject.Object):
        return value.__gtype__.name, value.__grefcount__ > 0
    return repr(value)


def count_allocated() -> int:
    gc.collect()
    counter = getattr(ctypes.CDLL(None), "__sanitizer_get_current_allocated_bytes")
    counter.restype = ctypes.c_size_t
    return int(counter())


class TestDescription(unittest.TestCase):
    def test_every_symbol_is_there(self) -> None:
        exported = (Path(__file__).parents[1] / "install/symbols.txt").read_text().split()
        described = {"csx_" + function.name for function in FUNCTIONS}
        described |= {kind.get("get-type", "") for kind in NAMESPACE}
        self.assertEqual(set(exported) - described, set())

    def test_each_call_is_usable_or_has_a_twin(self) -> None:
        usable = {function.name for function in FUNCTIONS if function.is_usable}
        self.assertEqual({function.name for function in FUNCTIONS} - usable, set(TWINS))
        self.assertLessEqual(set(TWINS.values()), usable)

    def test_no_such_method_can_be_overridden(self) -> None:
        for owner in NAMESPACE.findall("class"):
            for method in owner.findall("virtual-method"):
                name = f"{owner.get('c:symbol-prefix')}_{method.get('name')}"
                if name in TWINS and name != "param_region_get_borders":
                    self.assertEqual(method.get("introspectable"), "0", name)

    def test_types_are_registered(self) -> None:
        for kind in NAMESPACE.findall("record") + NAMESPACE.findall("enumeration"):
            if "is-gtype-struct-for" not in kind.attrib:
                self.assertIn("get-type", kind.attrib, kind.attrib["name"])

    def test_annotations_agree_with_c(self) -> None:
        for function in (f for f in FUNCTIONS if f.is_usable):
            with self.subTest(function.name):
                if type_of(function.result).get("c:type", "").startswith("const "):
                    self.assertEqual(function.result.get("transfer-ownership"), "none")
                for parameter in function.parameters:
                    kind = type_of(parameter)
                    c_type = kind.get("c:type", "")
                    is_written = "*" in c_type and "const" not in c_type
                    is_data = kind.tag == "array" or kind.get("name") in SCALARS
                    is_data |= NAMESPACE.find(f"record[@name='{kind.get('name')}']") is not None
                    if is_written and is_data:
                        self.assertIn(parameter.get("direction"), ("out", "inout"))


class TestCalls(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))
        Path("file.obj").write_bytes(arguments.TRIANGLE)
        Path("points.txt").write_bytes(arguments.POINTS)
        # A binding frees boxed values by itself.
        self.functions = [f for f in FUNCTIONS if f.is_usable and not f.name.endswith("_free")]
        gc.freeze()

    def test_results_outlive_their_owners(self) -> None:
        for function in self.functions:
            with self.subTest(function.name):
                values = function.make_arguments()
                result = function.call(values)
                before = read_out(result)
                del values
                gc.collect()
                self.assertEqual(read_out(result), before)

    @unittest.skipUnless("asan" in os.environ.get("LD_PRELOAD", ""), "ASan counts the heap")
    def test_nothing_leaks(self) -> None:
        def measure_growth(function: Function) -> int:
            before = count_allocated()
            function.call(function.make_arguments())
            return count_allocated() - before

        for function in self.functions:
            if any(parameter.get("scope") for parameter in function.parameters):
                continue  # PyGObject itself keeps some bytes for each callback
            with self.subTest(function.name):
                # Caches grow now and then; a leak grows every time.
                self.assertFalse(all(measure_growth(function) > 0 for _ in range(REPEATS)))


if __name__ == "__main__":
    unittest.main()
