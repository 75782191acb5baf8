package org.ulamdb.durability;

import java.util.List;
import java.util.function.Supplier;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.StochasticProcess;

/** A process whose START and STEP are queries. Both give the state columns in their order. */
public record WrittenProcess(
    int parameters, List<Field> columns, Supplier<Formula> start, Supplier<Formula> step)
    implements StochasticProcess {

  @Override
  public List<Type> stateTypes() {
    return columns.stream().map(Field::type).toList();
  }

  @Override
  public Stepper stepper() {
    Formula first = start.get();
    Formula next = step.get();
    PathInputs withoutState = new PathInputs(parameters, 0);
    PathInputs withState = new PathInputs(parameters, columns.size());
    return new Stepper() {
      @Override
      public Vector[] start(long key, Worlds worlds, Vector[] arguments) {
        return first.evaluate(withoutState.of(key, 0, worlds, arguments, new Vector[0]));
      }

      @Override
      public Vector[] step(long key, int step, Worlds worlds, Vector[] arguments, Vector[] state) {
        return next.evaluate(withState.of(key, step, worlds, arguments, state));
      }
    };
  }
}
