package org.ulamdb.sql.rel;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * A VG call as it was written: it appends the call's rows to each row of its first input. The other
 * inputs are its table arguments. Planning turns it into a Seed and an Instantiate.
 */
public final class Generate extends UlamRel {
  private final CallSite site;
  private final List<Integer> scalars;
  private final Map<Integer, Integer> nullProbes;
  private final @Nullable OuterParameter loop;
  private final Unit unit;

  /** What the call draws one variable for, within the loop row or outer row if there is one. */
  public sealed interface Unit {
    /** A WITH: the input is just the one row of arguments. */
    record Once() implements Unit {}

    /**
     * The short form.
     *
     * @param visibleColumns how many of the input's first columns the user knows
     */
    record EachRow(int visibleColumns) implements Unit {}

    /** Each value of one of the input's columns, whatever loop rows or outer rows there are. */
    record EachValue(int column) implements Unit {}
  }

  /**
   * Makes a call.
   *
   * @param scalars the first input's columns that are the scalar arguments
   * @param loop the innermost FOR EACH around the call
   */
  public Generate(
      List<RelNode> inputs,
      CallSite site,
      List<Integer> scalars,
      @Nullable OuterParameter loop,
      Unit unit) {
    this(
        inputs,
        site,
        scalars,
        IntStream.range(0, scalars.size()).boxed().collect(Collectors.toMap(i -> i, scalars::get)),
        loop,
        unit);
  }

  /** The same for a call in a branch, whose arguments are also NULL where that is not taken. */
  public Generate(
      List<RelNode> inputs,
      CallSite site,
      List<Integer> scalars,
      Map<Integer, Integer> nullProbes,
      @Nullable OuterParameter loop,
      Unit unit) {
    super(inputs, site.outputs());
    this.nullProbes = new TreeMap<>(nullProbes);
    this.site = site;
    this.scalars = List.copyOf(scalars);
    this.loop = loop;
    this.unit = unit;
  }

  public CallSite site() {
    return site;
  }

  public List<Integer> scalars() {
    return scalars;
  }

  /** For scalar arguments by position, a column that is NULL where the argument as written is. */
  public Map<Integer, Integer> nullProbes() {
    return Collections.unmodifiableMap(nullProbes);
  }

  public List<RelNode> tables() {
    return getInputs().subList(1, getInputs().size());
  }

  public Optional<OuterParameter> loop() {
    return Optional.ofNullable(loop);
  }

  public Unit unit() {
    return unit;
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Generate(newInputs, site, scalars, nullProbes, loop, unit);
  }

  @Override
  protected Randomness randomness() {
    return site.randomness(input(), scalars, tables());
  }

  @Override
  public String details() {
    return site.call().name() + "(" + inputNames(scalars) + ")";
  }
}
