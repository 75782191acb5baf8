package org.ulamdb.plan.physical;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.vg.VgCall;

/**
 * MCDB's Instantiate: draws a VG call for each row of its first input, and appends the outputs and
 * the output row's identity. Each other input is a table argument, after the keys that tell which
 * input rows it is for.
 */
public final class InstantiateRel extends DrawRel {
  private final Arguments arguments;
  private final RowLookup rowLookup;

  /**
   * Columns of the first input.
   *
   * @param nullProbes see {@link Generate#nullProbes}
   */
  public record Arguments(
      int seed,
      List<Integer> scalars,
      List<List<Integer>> tableKeys,
      Map<Integer, Integer> nullProbes) {}

  public InstantiateRel(
      List<RelNode> inputs, CallSite site, Arguments arguments, RowLookup rowLookup) {
    super(inputs, site, appended(site));
    this.arguments = arguments;
    this.rowLookup = rowLookup;
  }

  /** In EXPLAIN the function's name tells more than "value", which most of them give. */
  public static List<ColumnSchema> appended(CallSite site) {
    String function = site.call().name().toLowerCase(Locale.ROOT);
    Stream<ColumnSchema> outputs =
        site.outputs().stream()
            .map(
                field ->
                    field.name().equals("value")
                        ? new ColumnSchema(function, field.type())
                        : field);
    return Stream.concat(outputs, Stream.of(new ColumnSchema("$output", DataType.BIGINT))).toList();
  }

  public Arguments arguments() {
    return arguments;
  }

  public List<RelNode> tables() {
    return getInputs().subList(1, getInputs().size());
  }

  public RowLookup rowLookup() {
    return rowLookup;
  }

  @Override
  public List<Integer> columnsRead() {
    List<Integer> columns = new ArrayList<>(List.of(arguments.seed()));
    columns.addAll(arguments.scalars());
    arguments.tableKeys().forEach(columns::addAll);
    arguments.nullProbes().values().stream()
        .filter(probe -> !arguments.scalars().contains(probe))
        .forEach(columns::add);
    return columns;
  }

  @Override
  public RelNode movedTo(RelNode input, List<Integer> columns) {
    int next = 1 + arguments.scalars().size();
    List<Integer> scalars = columns.subList(1, next);
    List<List<Integer>> tableKeys = new ArrayList<>();
    for (List<Integer> keys : arguments.tableKeys()) {
      tableKeys.add(columns.subList(next, next + keys.size()));
      next += keys.size();
    }
    List<RelNode> inputs = Rels.concat(List.of(input), tables());
    List<Integer> before = columnsRead();
    Map<Integer, Integer> probes = new TreeMap<>(arguments.nullProbes());
    probes.replaceAll((argument, column) -> columns.get(before.indexOf(column)));
    return new InstantiateRel(
        inputs, site(), new Arguments(columns.get(0), scalars, tableKeys, probes), rowLookup);
  }

  @Override
  public boolean changesRows() {
    return !(site().call().rows() instanceof VgCall.Rows.One);
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new InstantiateRel(newInputs, site(), arguments, rowLookup);
  }

  @Override
  protected Randomness randomness() {
    return site().randomness(input(), arguments.scalars(), tables());
  }

  @Override
  public String details() {
    Stream<String> scalars = arguments.scalars().stream().map(Rels.names(input())::get);
    Stream<String> tables =
        arguments.tableKeys().stream()
            .map(keys -> keys.isEmpty() ? "table" : "table by " + inputNames(keys));
    return Stream.concat(scalars, tables).collect(joining(", ", site().call().name() + "(", ")"));
  }
}
