package org.ulamdb.sql.rel;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/** A lateral join: the right input is evaluated for each row of the left. FOR EACH is one. */
public final class Apply extends UlamRel {
  private final boolean keepsUnmatched;
  private final Map<OuterParameter, Integer> parameters;
  private final @Nullable OuterParameter loop;
  private final boolean commonDraws;

  /**
   * Makes a lateral join.
   *
   * @param keepsUnmatched whether it is a left outer join
   * @param parameters the left column for which each parameter of the right input stands
   * @param loop in a FOR EACH, the parameter that stands for the loop row as a whole
   */
  public Apply(
      RelNode left,
      RelNode right,
      boolean keepsUnmatched,
      Map<OuterParameter, Integer> parameters,
      @Nullable OuterParameter loop) {
    this(left, right, keepsUnmatched, parameters, loop, false);
  }

  /**
   * An inner join in which the left rows are no part of any variable's identity, so all have the
   * same random numbers.
   */
  public static Apply onCommonDraws(
      RelNode left, RelNode right, Map<OuterParameter, Integer> parameters) {
    return new Apply(left, right, false, parameters, null, true);
  }

  private Apply(
      RelNode left,
      RelNode right,
      boolean keepsUnmatched,
      Map<OuterParameter, Integer> parameters,
      @Nullable OuterParameter loop,
      boolean commonDraws) {
    super(List.of(left, right), Rels.fields(right));
    this.commonDraws = commonDraws;
    this.keepsUnmatched = keepsUnmatched;
    this.parameters = new LinkedHashMap<>(parameters);
    this.loop = loop;
  }

  public RelNode right() {
    return getInput(1);
  }

  public boolean hasCommonDraws() {
    return commonDraws;
  }

  public boolean keepsUnmatched() {
    return keepsUnmatched;
  }

  public Map<OuterParameter, Integer> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  public Optional<OuterParameter> loop() {
    return Optional.ofNullable(loop);
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Apply(
        newInputs.get(0), newInputs.get(1), keepsUnmatched, parameters, loop, commonDraws);
  }

  @Override
  protected Randomness randomness() {
    return Randomness.of(input()).beside(Rels.width(input()), Randomness.of(right()));
  }

  @Override
  public String details() {
    return keepsUnmatched ? "left" : "inner";
  }
}
