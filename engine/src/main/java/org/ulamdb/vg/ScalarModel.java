package org.ulamdb.vg;

import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.Field;
import org.ulamdb.random.RandomNumberSource;

/** The base of the built-in VG functions that give a table and take only numbers. */
abstract class ScalarModel extends TableFunction {
  private final List<Parameter> parameters;
  private final List<VgCall.Output> outputs;

  protected ScalarModel(
      String name, Support support, List<VgCall.Output> outputs, Parameter... parameters) {
    super(name, Parameter.usage(List.of(parameters)), support);
    this.parameters = List.of(parameters);
    this.outputs = outputs;
  }

  @Override
  public final boolean takesTable(int position) {
    return false;
  }

  @Override
  public final VgCall bind(List<Scalar> scalars, List<List<Field>> tables) {
    Calls.requireTables(this, tables);
    Binding binding = Binding.of(this, parameters, scalars);
    VgCall.Rows rows = new VgCall.Rows.One();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).range() == Range.ROWS) {
        rows = new VgCall.Rows.Determined(Set.of(binding.sources()[i]));
      }
    }
    return new VgCall(
        name(),
        binding.types(),
        List.of(),
        binding.names(),
        outputs,
        rows,
        source -> generator(new Arguments(binding), source),
        properties());
  }

  protected abstract Generator generator(Arguments arguments, RandomNumberSource source);
}
