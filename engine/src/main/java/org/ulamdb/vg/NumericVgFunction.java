package org.ulamdb.vg;

import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.random.RandomNumberSource;

/** The base of the built-in VG functions that give a table and take only numbers. */
public abstract class NumericVgFunction extends TableVgFunction {
  private final List<NumericParameter> parameters;
  private final List<VgCall.Output> outputs;

  protected NumericVgFunction(
      String name,
      ValueSupport support,
      List<VgCall.Output> outputs,
      NumericParameter... parameters) {
    super(name, NumericParameter.usage(List.of(parameters)), support);
    this.parameters = List.of(parameters);
    this.outputs = outputs;
  }

  @Override
  public final boolean takesTable(int position) {
    return false;
  }

  @Override
  public final VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables);
    ParameterBinding binding = ParameterBinding.of(this, parameters, scalars);
    VgCall.Rows rows = new VgCall.Rows.One();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).range() == ParameterRange.ROWS) {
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
        source -> generator(new NumericArguments(binding), source),
        properties());
  }

  protected abstract VgGenerator generator(NumericArguments arguments, RandomNumberSource source);
}
