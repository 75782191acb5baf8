package org.ulamdb.vg;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.random.Keys;
import org.ulamdb.spi.UlamException;

/** The normal distribution, by the Box-Muller transform. */
final class NormalFunction implements VgFunction {
  @Override
  public String name() {
    return "Normal";
  }

  @Override
  public String usage() {
    return "Normal(mean, sd)";
  }

  @Override
  public boolean isOneValue() {
    return true;
  }

  @Override
  public boolean takesTable(int position) {
    return false;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    if (scalars.size() != 2 || scalars.stream().anyMatch(scalar -> scalar.name() != null)) {
      throw UlamException.invalidStatement("Call it as " + usage() + ".");
    }
    return new VgCall(
        name(),
        List.of(Type.DOUBLE, Type.DOUBLE),
        List.of(),
        List.of(new VgCall.Output("value", Type.DOUBLE, true)),
        new VgCall.Rows.One(),
        NormalFunction::generator);
  }

  private static Generator generator() {
    Vector value = new Vector(Type.DOUBLE);
    return (key, worlds, scalars, tables, receiver) -> {
      value.reset(worlds.size());
      for (int i = 0; i < worlds.size(); i++) {
        if (scalars[0].isNull(i) || scalars[1].isNull(i)) {
          value.setNull(i);
          continue;
        }
        double sd = scalars[1].getDouble(i);
        if (!(sd >= 0)) {
          throw new InvalidParameterException(
              "Normal: sd must be zero or more, but is " + sd + ".");
        }
        long stream = Keys.combine(key, worlds.get(i));
        double radius = StrictMath.sqrt(-2 * StrictMath.log(uniform(stream, 0)));
        double normal = radius * StrictMath.cos(2 * Math.PI * uniform(stream, 1));
        value.doubles()[i] = scalars[0].getDouble(i) + sd * normal;
      }
      receiver.accept(0, new Bundle(worlds, new Vector[] {value}));
    };
  }

  private static double uniform(long stream, int position) {
    return (Keys.combine(stream, position) >>> 11 | 1) * 0x1p-53;
  }
}
