package org.ulamdb.method.sample;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.syntax.OptionList;

/** Finds the samples and layers that a FORECAST may use, by its options SAMPLE and RATE. */
public final class SampleChoice {
  private final OptionList options;
  private final String wanted;
  private final List<SampleSpecification> onRelation;
  private final List<SampleSpecification> all;

  /** Takes the stored relation that is the whole FROM clause, or an empty name. */
  public SampleChoice(OptionList options, List<SampleSpecification> all, String relation) {
    this.options = options;
    this.all = all;
    wanted = options.text("SAMPLE").orElse("auto");
    onRelation = all.stream().filter(each -> each.relation().equalsIgnoreCase(relation)).toList();
    if (isNamed()) {
      requireNamedOnRelation();
    } else if (wanted.equalsIgnoreCase("none") && options.has("RATE")) {
      throw options.invalid(
          "RATE", "RATE picks a layer of a sample, but SAMPLE is 'none'. Remove one.");
    }
  }

  private boolean isNamed() {
    return !wanted.equalsIgnoreCase("auto") && !wanted.equalsIgnoreCase("none");
  }

  private boolean isWanted(SampleSpecification sample) {
    return !isNamed() || sample.name().equalsIgnoreCase(wanted);
  }

  private void requireNamedOnRelation() {
    Optional<SampleSpecification> named = all.stream().filter(this::isWanted).findFirst();
    if (named.isEmpty()) {
      String hint = NearMiss.hint(wanted, all.stream().map(SampleSpecification::name).toList());
      throw options.invalid(
          "SAMPLE",
          "There is no sample "
              + wanted
              + "."
              + (hint.isEmpty() ? " SHOW SAMPLES lists them." : hint));
    }
    if (!onRelation.contains(named.get())) {
      throw options.invalid(
          "SAMPLE",
          "The sample %s serves only a forecast FROM %s alone. For a join or a query, sample a view of it."
              .formatted(wanted, named.get().relation()));
    }
  }

  /** Whether the statement insists on a sample. */
  public boolean isRequired() {
    return isNamed() || options.has("RATE");
  }

  /** The time column of the samples, if they agree on one. */
  public Optional<String> time() {
    Set<String> times = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    onRelation.stream().filter(this::isWanted).map(SampleSpecification::time).forEach(times::add);
    return times.size() == 1 ? times.stream().findFirst() : Optional.empty();
  }

  /** A backtest scores against actual values, so it takes a sample only if it is told to. */
  public List<SampleSpecification> usable(String time) {
    if (wanted.equalsIgnoreCase("none") || (options.has("BACKTEST") && !isRequired())) {
      return List.of();
    }
    List<SampleSpecification> byTime =
        onRelation.stream()
            .filter(each -> isWanted(each) && each.time().equalsIgnoreCase(time))
            .toList();
    if (byTime.isEmpty() && isNamed()) {
      throw options.invalid(
          "SAMPLE",
          "The sample %s is drawn by %s, not by %s. Use that column, or another sample."
              .formatted(wanted, time().orElseThrow(), time));
    }
    List<SampleSpecification> usable =
        byTime.stream().filter(each -> !layers(each).isEmpty()).toList();
    if (usable.isEmpty() && isRequired()) {
      throw options.invalid(
          "RATE", "No sample for this forecast has a layer of this RATE. SHOW SAMPLES lists them.");
    }
    return usable;
  }

  public List<Integer> layers(SampleSpecification sample) {
    Optional<Double> rate = options.number("RATE");
    return Rels.range(0, sample.rates().size()).stream()
        .filter(layer -> rate.isEmpty() || rate.get().equals(sample.rates().get(layer)))
        .toList();
  }
}
