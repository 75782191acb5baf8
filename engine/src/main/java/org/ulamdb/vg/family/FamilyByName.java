package org.ulamdb.vg.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleStreamGenerator;
import org.ulamdb.vg.TableVgFunction;
import org.ulamdb.vg.UnivariateLaw;
import org.ulamdb.vg.ValueProperties;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.distribution.Distribution;

/**
 * SQL's {@code Distribution}: a family that a text names or spells, so that each row of a table can
 * have its own. The arguments after the text are that family's. NULL ones are left out if they are
 * named or come last.
 */
public final class FamilyByName implements VgFunction {
  static final String NAME = "Distribution";
  private static final int MAX_ARGUMENTS = 30;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String usage() {
    return NAME + "(text) or " + NAME + "(family, p1, p2, ...)";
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
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables);
    List<DataType> types = types(scalars);
    List<String> unnamed =
        IntStream.range(0, scalars.size())
            .filter(i -> scalars.get(i).name() == null)
            .mapToObj(i -> i == 0 ? "the family" : "parameter " + i)
            .toList();
    return new VgCall(
        NAME,
        types,
        List.of(),
        new VgCall.ParameterNames(unnamed, List.of(), true),
        List.of(TableVgFunction.VALUE),
        new VgCall.Rows.One(),
        source -> new DispatchingGenerator(scalars, source),
        ValueProperties.of(ValueSupport.ANY));
  }

  /** Checks the arguments, and gives the types to which they are cast. */
  List<DataType> types(List<Scalar> scalars) {
    if (scalars.isEmpty()
        || scalars.get(0).name() != null
        || !List.of(DataType.VARCHAR, DataType.NULL).contains(scalars.get(0).type())) {
      throw VgCallChecks.mismatch(
          this, "needs text as its first argument, such as 'Gamma' or 'Gamma(2, 40)'");
    }
    if (scalars.size() > MAX_ARGUMENTS) {
      throw VgCallChecks.mismatch(this, "has too many arguments");
    }
    List<DataType> types = new ArrayList<>(List.of(DataType.VARCHAR));
    for (int i = 1; i < scalars.size(); i++) {
      String name = scalars.get(i).name();
      if (name == null && scalars.get(i - 1).name() != null) {
        throw VgCallChecks.mismatch(this, "has an unnamed argument after a named one");
      }
      VgCallChecks.requireNumber(
          this, name == null ? "parameter " + i : name, scalars.get(i).type());
      types.add(DataType.DOUBLE);
    }
    return types;
  }

  private static final class DispatchingGenerator extends SingleStreamGenerator
      implements UnivariateLaw {
    private final FamilyDispatcher<FamilyGenerator> families;

    DispatchingGenerator(List<Scalar> scalars, RandomNumberSource source) {
      super(DataType.DOUBLE, source);
      families =
          new FamilyDispatcher<>(
              scalars,
              (family, own) -> new FamilyGenerator(family.resolve(own), family.type(), source));
    }

    @Override
    protected void draw(StreamBlock block, ColumnVector[] scalars, List<ParameterTable> tables) {
      families.dispatch(
          scalars,
          block.size(),
          (generator, arguments, positions, count) ->
              generator.values(positions == null ? block : block.part(positions, count), arguments),
          value);
    }

    @Override
    public Optional<Distribution> given(ColumnVector[] scalars) {
      return scalars[0].isNull(0)
          ? Optional.empty()
          : families.withConstants(scalars, FamilyGenerator::given);
    }

    @Override
    public boolean isStrict(int argument) {
      return argument == 0;
    }
  }
}
