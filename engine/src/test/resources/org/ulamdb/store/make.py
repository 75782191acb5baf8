"""Writes the files that ParquetTest reads: what pyarrow writes and DuckDB does not."""

import datetime
import decimal
import uuid

import numpy
import pyarrow as pa
import pyarrow.parquet as pq

NAN = float("nan")
LAST_NANOSECOND_OF_2024 = 1735689599999999999

types = {
    "nothing": pa.array([None]),
    "u8": pa.array([255], pa.uint8()),
    "u16": pa.array([65535], pa.uint16()),
    "u32": pa.array([2**32 - 1], pa.uint32()),
    "u64": pa.array([2**64 - 1], pa.uint64()),
    "f16": pa.array(numpy.array([0.5], numpy.float16)),
    "f32": pa.array([0.25], pa.float32()),
    "f64": pa.array([0.1]),
    "wide": pa.array([decimal.Decimal("12.49")], pa.decimal256(76, 38)),
    "day": pa.array([datetime.date(2024, 1, 31)], pa.date64()),
    "time_ms": pa.array([3723004], pa.time32("ms")),
    "time_ns": pa.array([86399999999999], pa.time64("ns")),
    "stamp_s": pa.array([1709335800], pa.timestamp("s")),
    "stamp_ns": pa.array([LAST_NANOSECOND_OF_2024], pa.timestamp("ns")),
    "early_ns": pa.array([-1], pa.timestamp("ns")),
    "zoned_us": pa.array([1709335800000000], pa.timestamp("us", "Europe/Berlin")),
    "zoned_ns": pa.array([LAST_NANOSECOND_OF_2024], pa.timestamp("ns", "Europe/Berlin")),
    "duration": pa.array([90], pa.duration("s")),
    "category": pa.array(["a"]).dictionary_encode(),
    "unmarked": pa.array(["Köln".encode()]),
    "bytes": pa.array([b"\xff\x00"], pa.binary(2)),
    "id": pa.array([uuid.UUID(int=5).bytes], pa.uuid()),
    "document": pa.array(['{"a":1}'], pa.json_()),
    "floats": pa.array([[1.5, None]], pa.list_(pa.float32())),
    "pair": pa.array([[1.0, 2.0]], pa.list_(pa.float64(), 2)),
    "integers": pa.array([[1, 2]]),
    "record": pa.array([{"a": 1}]),
    "mapping": pa.array([[("a", 1)]], pa.map_(pa.string(), pa.int32())),
}
pq.write_table(pa.table(types), "types.parquet", store_schema=False)

x = [1.0, NAN, 2.0, 5.0, 5.0, NAN, None, 7.0, 9.0]
numbers = {"i": range(len(x)), "x": x, "f": pa.array(x, pa.float32())}
pq.write_table(pa.table(numbers), "nan.parquet", row_group_size=3, store_schema=False)
