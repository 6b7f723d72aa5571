"""Named groups of arrays that a kernel receives as a single pointer.

Numba unpacks a named tuple array by array on every call, which takes longer than a whole step. A
`Struct` is unpacked once, into a descriptor with two words for each field: an array's address and
length, an integer's value, or the address of a nested descriptor. Kernels may assign to integer fields.

Numba has no public way to an array without an owner, or to an unsigned index. This module and `decorators`
reach below its extension API for those, which is why pyproject.toml bounds its version.
"""

import operator
from collections.abc import Callable
from typing import Any, ClassVar, Self, dataclass_transform

import numba
import numpy as np
from llvmlite import ir
from numba import extending
from numba.core import cgutils, imputils, types
from numba.core.typing import templates
from numpy.typing import NDArray

Flags = NDArray[np.bool_]
Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float64]
DTYPES: dict[Any, Any] = {Flags: np.bool_, Ints: np.int32, Longs: np.int64, Floats: np.float64}

_WORD = ir.IntType(64)
_ONE_WORD = ir.ArrayType(_WORD, 1)
_numba: Any = extending  # its decorators carry no annotations
_cgutils: Any = cgutils


class _StructType(types.Type):
    def __init__(self, name: str, fields: dict[str, Any]) -> None:
        self.fields = fields
        initialise: Callable[[str], None] = super().__init__
        initialise(name)


class _ArrayField(types.Array):
    """A struct's array. It takes no index from the end, which spares every access a test of the sign."""


@dataclass_transform(kw_only_default=True)
class Struct:
    """Subclasses declare their fields as annotations: one-dimensional arrays, `int`, or other structs."""

    _numba_type_: ClassVar[_StructType]
    _dtypes: ClassVar[dict[str, Any]]  # of every field, in order; None where it is no array

    def __init_subclass__(cls) -> None:
        fields, cls._dtypes = {}, {}
        for position, (name, annotation) in enumerate(cls.__annotations__.items()):
            cls._dtypes[name] = None
            if annotation is int:
                fields[name] = types.int64
                setattr(cls, name, _integer(2 * position))
            elif hasattr(annotation, "_numba_type_"):
                fields[name] = annotation._numba_type_
            else:
                cls._dtypes[name] = dtype = DTYPES[annotation]
                fields[name] = _array_type(dtype)
        cls._numba_type_ = _StructType(f"{cls.__module__}.{cls.__name__}", fields)

    def __init__(self, **fields: Any) -> None:
        words: list[int] = []
        for name, dtype in self._dtypes.items():
            field = fields[name]
            if dtype is not None:
                field = self.__dict__[name] = np.ascontiguousarray(field, dtype)
                words += field.ctypes.data, field.size
            elif isinstance(field, Struct):
                self.__dict__[name] = field
                words += field.address, 0
            else:
                words += field, 0
        self.descriptor = np.array(words, np.int64)
        self.address: int = self.descriptor.ctypes.data

    def fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._dtypes}

    def copy(self, **changes: Any) -> Self:
        """Copies the arrays, and shares nested structs."""
        fields = (self.fields() | changes).items()
        return type(self)(**{name: f.copy() if isinstance(f, np.ndarray) else f for name, f in fields})

    @property
    def nbytes(self) -> int:
        return sum(field.nbytes for field in self.__dict__.values() if isinstance(field, np.ndarray))


def _integer(slot: int) -> property:
    return property(
        lambda struct: struct.descriptor.item(slot),
        lambda struct, value: struct.descriptor.__setitem__(slot, value),
    )


def _array_type(dtype: Any) -> Any:
    element: Any = numba.from_dtype
    array: Any = _ArrayField
    return array(element(np.dtype(dtype)), 1, "C")


def _element(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    """Its address. Numba's own indexing comes to the same, by several times the code to optimise."""
    model, array = context.data_model_manager[signature.args[0]], arguments[0]
    index = context.cast(builder, arguments[1], signature.args[1], types.int64)
    if context.enable_boundscheck:
        length = builder.extract_value(model.get(builder, array, "shape"), 0)
        _cgutils.do_boundscheck(context, builder, index, length)
    return builder.gep(model.get(builder, array, "data"), [index])


def _read(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    element = _element(context, builder, signature, arguments)
    return context.unpack_value(builder, signature.args[0].dtype, element)


def _write(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
    dtype = signature.args[0].dtype
    value = context.cast(builder, arguments[2], signature.args[2], dtype)
    context.pack_value(builder, dtype, value, _element(context, builder, signature, arguments))


def _slot(builder: Any, struct: _StructType, descriptor: Any, name: str, word: int = 0) -> Any:
    return builder.gep(descriptor, [_WORD(2 * list(struct.fields).index(name) + word)])


def _constant(builder: Any, slot: Any) -> Any:
    """A load that LLVM may hoist out of loops: addresses and lengths never change."""
    loaded = builder.load(slot)
    loaded.set_metadata("invariant.load", builder.module.add_metadata([]))
    return loaded


def _get(context: Any, builder: Any, struct: _StructType, descriptor: Any, name: str) -> Any:
    field, slot = struct.fields[name], _slot(builder, struct, descriptor, name)
    if field is types.int64:
        return builder.load(slot)
    if isinstance(field, _StructType):
        return builder.inttoptr(_constant(builder, slot), _WORD.as_pointer())
    model = context.data_model_manager[field]
    width = _WORD(field.dtype.bitwidth // 8 if field.dtype is not types.boolean else 1)
    length = _constant(builder, _slot(builder, struct, descriptor, name, 1))
    array = model.get_value_type()(None)
    parts = {
        "data": builder.inttoptr(_constant(builder, slot), context.get_value_type(model.get_type("data"))),
        "nitems": length,
        "itemsize": width,
        "shape": builder.insert_value(_ONE_WORD(None), length, 0),
        "strides": _ONE_WORD([width]),
    }
    for part, value in parts.items():
        array = model.set(builder, array, value, part)
    return array


def _set(_: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    builder.store(arguments[1], _slot(builder, signature.args[0], arguments[0], name))


def _unbox(_: _StructType, struct: Any, context: Any) -> Any:
    address = context.pyapi.object_getattr_string(struct, "address")
    pointer = context.pyapi.long_as_voidptr(address)
    context.pyapi.decref(address)
    return _numba.NativeValue(context.builder.bitcast(pointer, _WORD.as_pointer()))


class _Fields(templates.AttributeTemplate):
    key = _StructType

    def generic_resolve(self, struct: _StructType, name: str) -> Any:  # type: ignore[override]
        return struct.fields.get(name)


def _register() -> None:
    lowering: Any = imputils
    pointer = _numba.models.PrimitiveModel
    _numba.register_model(_StructType)(lambda manager, struct: pointer(manager, struct, _WORD.as_pointer()))
    _numba.infer_getattr(_Fields)
    lowering.lower_getattr_generic(_StructType)(_get)
    lowering.lower_setattr_generic(_StructType)(_set)
    _numba.unbox(_StructType)(_unbox)
    _numba.register_model(_ArrayField)(_numba.models.ArrayModel)
    lowering.lower_cast(_ArrayField, types.Array)(lambda _context, _builder, _field, _type, array: array)
    lowering.lower_builtin(operator.getitem, _ArrayField, types.Integer)(_read)
    lowering.lower_builtin(operator.setitem, _ArrayField, types.Integer, types.Any)(_write)


_register()
