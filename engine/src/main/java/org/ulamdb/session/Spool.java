package org.ulamdb.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Boxes;
import org.ulamdb.bundle.Vector;
import org.ulamdb.function.ArrayText;
import org.ulamdb.function.Casts;
import org.ulamdb.spi.UlamException;

/** Batches of rows in a temporary file, which is first written and then read. */
final class Spool implements AutoCloseable {
  private final SeekableByteChannel file;
  private final DataOutputStream output;
  private @Nullable DataInputStream input;
  private long batches;

  Spool() {
    try {
      file =
          Files.newByteChannel(
              Files.createTempFile("ulam-", ".rows"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failed(e);
    }
    output = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
  }

  void write(Vector[] columns, int count) {
    try {
      output.writeInt(count);
      for (Vector column : columns) {
        for (int row = 0; row < count; row++) {
          write(column, row);
        }
      }
      output.flush();
      batches++;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private void write(Vector column, int row) throws IOException {
    output.writeBoolean(column.isNull(row));
    if (column.isNull(row)) {
      return;
    }
    switch (column.type().storage()) {
      case LONG -> output.writeLong(column.getLong(row));
      case DOUBLE -> output.writeDouble(column.getDouble(row));
      case OBJECT -> {
        byte[] text = Casts.text(column, row).getBytes(UTF_8);
        output.writeInt(text.length);
        output.write(text);
      }
    }
  }

  /** Reads the next batch, and returns its number of rows: 0 at the end. */
  int read(Vector[] columns) {
    if (batches == 0) {
      return 0;
    }
    try {
      if (input == null) {
        input =
            new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
      }
      int count = input.readInt();
      for (Vector column : columns) {
        column.reset(count);
        for (int row = 0; row < count; row++) {
          read(input, column, row);
        }
      }
      batches--;
      return count;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private static void read(DataInputStream input, Vector column, int row) throws IOException {
    if (input.readBoolean()) {
      column.setNull(row);
      return;
    }
    switch (column.type().storage()) {
      case LONG -> column.longs()[row] = input.readLong();
      case DOUBLE -> column.doubles()[row] = input.readDouble();
      case OBJECT -> {
        byte[] bytes = new byte[input.readInt()];
        input.readFully(bytes);
        String text = new String(bytes, UTF_8);
        Boxes.set(
            column,
            row,
            switch (column.type().kind()) {
              case DECIMAL -> new BigDecimal(text);
              case ARRAY -> ArrayText.parse(text);
              default -> text;
            });
      }
    }
  }

  private static UlamException failed(IOException cause) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "The rest of this result could not be kept in a temporary file (%s). Read it before the next statement."
            .formatted(cause),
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
