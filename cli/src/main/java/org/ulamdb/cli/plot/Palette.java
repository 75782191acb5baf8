package org.ulamdb.cli.plot;

import java.util.List;

/**
 * The colours of charts, as ARGB. They are from Okabe and Ito's, which suit colour-blind readers.
 */
public final class Palette {
  public static final int BLUE = 0xff0072b2;
  public static final int RED = 0xffd55e00;
  public static final int GREEN = 0xff009e73;
  public static final int ORANGE = 0xffe69f00;
  public static final int BARS = 0xff7da7d1;
  public static final int INK = 0xff1d2733;
  public static final int GREY = 0xff5b6673;
  static final int RULES = 0xffe4e7eb;

  private static final List<Integer> DISTINCT =
      List.of(BLUE, RED, GREEN, 0xffcc79a7, ORANGE, 0xff56b4e9, INK, 0xff999999);
  private static final List<Integer> RAMP = List.of(0xff3b1a6b, BLUE, GREEN, ORANGE, RED);

  private Palette() {}

  /** The colour of one of so many series. More than the eye can tell apart shade in their order. */
  public static int of(int index, int count) {
    if (count <= DISTINCT.size()) {
      return DISTINCT.get(index);
    }
    double place = (RAMP.size() - 1.0) * index / count;
    int from = RAMP.get((int) place);
    int to = RAMP.get((int) place + 1);
    int mixed = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      int start = (from >> shift) & 0xff;
      mixed |= (int) (start + (place % 1) * (((to >> shift) & 0xff) - start)) << shift;
    }
    return mixed;
  }

  public static int faded(int colour, double opacity) {
    return ((int) (0xff * opacity) << 24) | (colour & 0xffffff);
  }
}
