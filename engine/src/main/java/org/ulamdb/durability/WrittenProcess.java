package org.ulamdb.durability;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.StochasticProcess;

/** A process whose START and STEP are queries. Both give the state columns in their order. */
public record WrittenProcess(
    int parameters,
    List<Field> columns,
    Function<RandomNumberSource, Formula> start,
    Function<RandomNumberSource, Formula> step)
    implements StochasticProcess {

  @Override
  public List<Type> stateTypes() {
    return columns.stream().map(Field::type).toList();
  }

  @Override
  public Stepper stepper(RandomNumberSource source) {
    Formula first = start.apply(source);
    Formula next = step.apply(source);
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
