package org.ulamdb.bench;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ulamdb.random.RandomStream;
import org.ulamdb.random.StreamKeys;

/**
 * Writes the generator's bits to standard output for as long as they are read, for a battery of
 * tests. The argument is "worlds", for one row in consecutive worlds, or "rows", for rows with
 * consecutive ids in one world.
 */
public final class RandomBits {
  private static final long CALL = StreamKeys.ofText("dieharder");

  /** A battery reads more than a row has worlds, so the next row follows after so many. */
  private static final int WORLDS = 1_000_000_000;

  private RandomBits() {}

  public static void main(String[] arguments) {
    boolean acrossRows = arguments[0].equals("rows");
    RandomStream stream = new RandomStream();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      for (long draw = 0; ; draw++) {
        long row = acrossRows ? draw : draw / WORLDS;
        int world = acrossRows ? 0 : (int) (draw % WORLDS);
        buffer.putLong(stream.open(StreamKeys.combine(CALL, row), world).nextBits());
        if (!buffer.hasRemaining()) {
          out.write(buffer.array());
          buffer.clear();
        }
      }
    } catch (IOException readerHasEnded) {
      // That is the only way to end.
    }
  }
}
