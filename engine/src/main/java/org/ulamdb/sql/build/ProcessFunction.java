package org.ulamdb.sql.build;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.grammar.UlamParser.ProbabilityContext;
import org.ulamdb.grammar.UlamParser.WrittenProcessContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.ProcessCall;
import org.ulamdb.sql.rel.ProcessPlan;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.SqlNodes;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;

/**
 * A stored process as a VG function, whose last argument is the number of steps. A parameter
 * without a declared type takes its argument's, so a process is compiled for each call.
 */
public final class ProcessFunction implements VgFunction {
  /** The name of the argument that a {@link ProcessPlan.Joint} takes just before its steps. */
  public static final String SHARED = "$shared";

  private final String name;
  private final ProcessPlan.@Nullable Joint joint;
  private final List<ColumnSchema> parameters;
  private final Function<List<DataType>, ProcessPlan> compile;
  private final Map<List<DataType>, ProcessPlan> compiled = new HashMap<>();

  /**
   * A call without its number of steps.
   *
   * @param sources for each parameter, the position of its argument
   * @param types the types to which the arguments are cast, in the order written
   */
  public record Bound(ProcessPlan plan, int[] sources, List<DataType> types) {}

  /** Takes parameters whose type is that of NULL if they accept any. */
  ProcessFunction(
      String name, List<ColumnSchema> parameters, Function<List<DataType>, ProcessPlan> compile) {
    this(name, parameters, compile, null);
  }

  public ProcessFunction(String name, ProcessPlan.Supplied plan) {
    this(name, plan.parameters(), types -> plan, plan.joint().orElse(null));
  }

  private ProcessFunction(
      String name,
      List<ColumnSchema> parameters,
      Function<List<DataType>, ProcessPlan> compile,
      ProcessPlan.@Nullable Joint joint) {
    this.joint = joint;
    this.name = name;
    this.parameters = parameters;
    this.compile = compile;
  }

  @Override
  public String name() {
    return name;
  }

  /**
   * The query for a call's argument {@link #SHARED}, if it needs one. Within a process or
   * PROBABILITY OF, paths take the place of worlds, and so share nothing.
   */
  public Optional<SqlNode> sharedArgument(BuildContext context, ParserRuleContext call) {
    for (ParserRuleContext around = call; around != null; around = around.getParent()) {
      if (around instanceof WrittenProcessContext || around instanceof ProbabilityContext) {
        return Optional.empty();
      }
    }
    Token where = context.at(call);
    return Optional.ofNullable(joint)
        .map(each -> context.translation().register(each.shared()))
        .map(table -> SqlNodes.selectAll(where, SqlNodes.identifier(where, table)));
  }

  public List<String> parameterNames() {
    return parameters.stream().map(ColumnSchema::name).toList();
  }

  @Override
  public String usage() {
    return name + "(" + String.join(", ", parameterNames()) + ")";
  }

  @Override
  public boolean isOneValue() {
    return false;
  }

  @Override
  public boolean takesTable(int position) {
    return false;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireNumber(this, "STEPS", scalars.get(scalars.size() - 1).type());
    List<Scalar> arguments = scalars.subList(0, scalars.size() - 1);
    boolean shares =
        joint != null && !arguments.isEmpty() && SHARED.equals(Iterables.getLast(arguments).name());
    Bound bound = shares ? bindJoint(arguments) : bind(arguments);
    return new VgCall(
        name,
        Rels.concat(bound.types(), List.of(DataType.DOUBLE)),
        List.of(),
        new VgCall.ParameterNames(
            Rels.concat(
                VgCall.ParameterNames.of(
                        Rels.concat(parameterNames(), shares ? List.of(SHARED) : List.of()),
                        bound.sources())
                    .scalars(),
                List.of("STEPS")),
            List.of()),
        Rels.concat(
            List.of(
                new VgCall.Output(ProcessResolver.STEP.name(), ProcessResolver.STEP.type(), false)),
            Streams.mapWithIndex(
                    bound.plan().columns().stream(),
                    (column, i) ->
                        new VgCall.Output(column.name(), column.type(), i >= bound.plan().keys()))
                .toList()),
        new VgCall.Rows.Determined(Set.of(scalars.size() - 1)),
        new ProcessCall(name, bound.plan(), bound.sources()));
  }

  private Bound bindJoint(List<Scalar> arguments) {
    int shared = arguments.size() - 1;
    Bound written = bind(arguments.subList(0, shared));
    return new Bound(
        Objects.requireNonNull(joint).plan(),
        Ints.concat(written.sources(), new int[] {shared}),
        Rels.concat(written.types(), Rels.types(joint.shared())));
  }

  public Bound bind(List<Scalar> arguments) {
    int[] sources =
        VgCallChecks.sources(
            this,
            arguments,
            parameterNames().stream().map(each -> each.toLowerCase(Locale.ROOT)).toList());
    DataType[] written = new DataType[sources.length];
    for (int i = 0; i < sources.length; i++) {
      written[sources[i]] = accept(parameters.get(i), arguments.get(sources[i]).type());
    }
    return new Bound(
        plan(Arrays.stream(sources).mapToObj(source -> written[source]).toList()),
        sources,
        List.of(written));
  }

  private DataType accept(ColumnSchema parameter, DataType given) {
    DataType declared = parameter.type();
    if (declared.equals(DataType.NULL)) {
      return given;
    }
    boolean fits =
        (declared.isNumeric() && given.isNumeric())
            ? (given.isInteger() || !declared.isInteger())
            : (TypeCoercion.common(declared, given).equals(Optional.of(declared))
                || (given.equals(DataType.VARCHAR) && !declared.isNumeric()));
    if (!fits) {
      throw VgCallChecks.mismatch(
          this, "needs " + declared + " for " + parameter.name() + ", but is given " + given);
    }
    return declared;
  }

  private ProcessPlan plan(List<DataType> types) {
    return compiled.computeIfAbsent(types, compile);
  }

  /**
   * The process for arguments that are likely to fit, when there is no call to go by.
   *
   * @return empty if its errors depend on the arguments' types
   * @throws UlamException if it has the same error whatever they are
   */
  Optional<ProcessPlan> withoutCall() {
    Map<String, UlamException> failures = new HashMap<>();
    for (DataType guess :
        List.of(
            DataType.DOUBLE, DataType.INTEGER, DataType.NULL, DataType.DATE, DataType.VARCHAR)) {
      try {
        return Optional.of(
            plan(
                parameters.stream()
                    .map(each -> each.type().equals(DataType.NULL) ? guess : each.type())
                    .toList()));
      } catch (UlamException failure) {
        failures.put(failure.getMessage(), failure);
      }
    }
    if (failures.size() == 1) {
      throw failures.values().iterator().next();
    }
    return Optional.empty();
  }
}
