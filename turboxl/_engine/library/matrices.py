"""Matrices."""

import numpy as np

from turboxl._cells.values import NUM, VALUE
from turboxl._engine.library.kinds import only_numbers
from turboxl._engine.library.registry import built_in
from turboxl._engine.values import Block, Failure, check_size, require
from turboxl._types import Array


def matrix(block: Block) -> Array:
    return np.array(only_numbers(block)).reshape(block.shape)


def _square(block: Block) -> Array:
    require(block.height == block.width, VALUE)
    return matrix(block)


@built_in()
def mmult(first: Block, second: Block) -> Array:
    require(first.width == second.height, VALUE)
    check_size(first.height, second.width)
    return matrix(first) @ matrix(second)


@built_in()
def mdeterm(block: Block) -> float:
    return float(np.linalg.det(_square(block)))


@built_in()
def minverse(block: Block) -> Array:
    try:
        return np.linalg.inv(_square(block))
    except np.linalg.LinAlgError:
        raise Failure(NUM) from None


@built_in()
def munit(size: int) -> Array:
    require(size > 0, VALUE)
    check_size(size, size)
    return np.eye(size)


@built_in()
def transpose(block: Block) -> Block:
    return block.transposed()
