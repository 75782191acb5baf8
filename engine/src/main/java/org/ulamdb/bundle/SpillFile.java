package org.ulamdb.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * A spill file: batches of rows in a temporary file, which is deleted when it is closed or the
 * process ends. One thread writes, and many may read.
 */
public final class SpillFile implements AutoCloseable {
  /** Java copies through a native buffer of this size, which each thread then keeps. */
  private static final int TRANSFER_BYTES = 1 << 18;

  private final FileChannel file;
  private ByteBuffer output = allocate(0);
  private long length;

  /** Where a batch is. */
  public record Place(long offset, int bytes, int rows) {}

  public SpillFile() {
    try {
      file = FileChannel.open(Files.createTempFile("ulam-", ".rows"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  /** Appends the first values of some vectors, none of which is a constant. */
  public Place write(ColumnVector[] columns, int rows) {
    output.clear();
    for (ColumnVector column : columns) {
      encode(column, rows);
    }
    Place place = new Place(length, output.position(), rows);
    try {
      for (int done = 0; done < place.bytes(); ) {
        done += file.write(part(output, done, place), length + done);
      }
    } catch (IOException e) {
      throw failed(e);
    }
    length += place.bytes();
    return place;
  }

  /** Fills vectors of the types that were written. */
  public void read(Place place, ColumnVector[] columns) {
    ByteBuffer input = allocate(place.bytes());
    try {
      for (int done = 0; done < place.bytes(); ) {
        int count = file.read(part(input, done, place), place.offset() + done);
        if (count < 0) {
          throw new EOFException("the file has been cut short");
        }
        done += count;
      }
    } catch (IOException e) {
      throw failed(e);
    }
    for (ColumnVector column : columns) {
      decode(input, column.reset(place.rows()), place.rows());
    }
  }

  private static ByteBuffer part(ByteBuffer batch, int done, Place place) {
    return batch.slice(done, Math.min(TRANSFER_BYTES, place.bytes() - done));
  }

  private ByteBuffer room(long bytes) {
    if (output.remaining() < bytes) {
      long needed = output.position() + bytes;
      if (needed > Integer.MAX_VALUE / 2) {
        throw new OutOfMemoryError("A batch of rows cannot hold " + needed + " bytes.");
      }
      output = allocate((int) (needed * 3 / 2)).put(output.flip());
    }
    return output;
  }

  private void encode(ColumnVector column, int rows) {
    putFlag(column.hasNulls());
    for (int row = 0; column.hasNulls() && row < rows; row++) {
      putFlag(column.isNull(row));
    }
    long bytes = (long) rows * Long.BYTES;
    switch (column.type().storage()) {
      case LONG -> take(room(bytes), rows).asLongBuffer().put(column.longs(), 0, rows);
      case DOUBLE -> take(room(bytes), rows).asDoubleBuffer().put(column.doubles(), 0, rows);
      case OBJECT -> {
        for (int row = 0; row < rows; row++) {
          if (!column.isNull(row)) {
            encode(column.getObject(row));
          }
        }
      }
    }
  }

  private static void decode(ByteBuffer input, ColumnVector column, int rows) {
    boolean hasNulls = input.get() != 0;
    for (int row = 0; hasNulls && row < rows; row++) {
      column.writeNulls()[row] = input.get() != 0;
    }
    switch (column.type().storage()) {
      case LONG -> take(input, rows).asLongBuffer().get(column.longs(), 0, rows);
      case DOUBLE -> take(input, rows).asDoubleBuffer().get(column.doubles(), 0, rows);
      case OBJECT -> {
        for (int row = 0; row < rows; row++) {
          if (!column.isNull(row)) {
            column.objects()[row] = decode(input, column.type());
          }
        }
      }
    }
  }

  /** Moves past some values of eight bytes, and returns a view of them. */
  private static ByteBuffer take(ByteBuffer buffer, int values) {
    ByteBuffer view = buffer.slice().order(buffer.order());
    buffer.position(buffer.position() + values * Long.BYTES);
    return view;
  }

  private void encode(Object value) {
    if (value instanceof List<?> elements) {
      room(Integer.BYTES).putInt(elements.size());
      for (Object element : elements) {
        putFlag(element == null);
        if (element != null) {
          room(Double.BYTES).putDouble((Double) element);
        }
      }
    } else {
      byte[] bytes =
          value instanceof BigDecimal number
              ? number.unscaledValue().toByteArray()
              : ((String) value).getBytes(UTF_8);
      room((long) Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }
  }

  private static Object decode(ByteBuffer input, DataType type) {
    int size = input.getInt();
    if (type.kind() == DataType.Kind.ARRAY) {
      @Nullable Double[] elements = new Double[size];
      for (int i = 0; i < size; i++) {
        elements[i] = input.get() != 0 ? null : input.getDouble();
      }
      return Collections.unmodifiableList(Arrays.asList(elements));
    }
    byte[] bytes = new byte[size];
    input.get(bytes);
    return type.isDecimal()
        ? new BigDecimal(new BigInteger(bytes), type.scale())
        : new String(bytes, UTF_8);
  }

  private void putFlag(boolean flag) {
    room(1).put((byte) (flag ? 1 : 0));
  }

  private static UlamException failed(IOException cause) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "Rows could not be kept in a temporary file (%s). Make room in %s, or set java.io.tmpdir."
            .formatted(cause, System.getProperty("java.io.tmpdir")),
        null,
        cause);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failed(e);
    }
  }
}
