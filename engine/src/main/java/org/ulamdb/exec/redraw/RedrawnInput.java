package org.ulamdb.exec.redraw;

import java.util.List;
import org.ulamdb.vg.VgCall;

/**
 * The VG calls that are drawn again together, as one input of a model.
 *
 * @param isShown whether its value, if it has just one, means something to the user
 */
public record RedrawnInput(String name, List<VgCall> calls, boolean isShown) {}
