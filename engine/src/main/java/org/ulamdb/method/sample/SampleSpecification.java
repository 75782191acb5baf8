package org.ulamdb.method.sample;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ulamdb.store.StoreSql;

/**
 * The specification of a stored sample, as CREATE SAMPLE gives it. Its measures are divided into
 * parts, each of which is drawn by its own weights, and each part has a layer for each rate.
 *
 * @param relation the table or view
 * @param rates in ascending order
 * @param groups the most parts, if the weighting combines measures
 */
public record SampleSpecification(
    String name,
    String relation,
    String time,
    List<String> measures,
    List<Double> rates,
    WeightingScheme weighting,
    int groups) {

  /** This sample after its relation has been renamed. */
  public SampleSpecification on(String newRelation) {
    return new SampleSpecification(name, newRelation, time, measures, rates, weighting, groups);
  }

  /** This sample after a column of its relation has been renamed. */
  public SampleSpecification renamed(String column, String to) {
    UnaryOperator<String> rename = each -> each.equalsIgnoreCase(column) ? to : each;
    List<String> newMeasures = measures.stream().map(rename).toList();
    return new SampleSpecification(
        name, relation, rename.apply(time), newMeasures, rates, weighting, groups);
  }

  /** The statement that creates it. */
  public String statement() {
    return "CREATE SAMPLE %s ON %s USING %s MEASURES (%s) OPTION (RATE = ARRAY[%s], WEIGHT = '%s'%s)"
        .formatted(
            StoreSql.name(name),
            StoreSql.name(relation),
            StoreSql.name(time),
            StoreSql.names(measures),
            rates.stream().map(rate -> plain(BigDecimal.valueOf(rate))).collect(joining(", ")),
            weighting.word(),
            groups > 1 ? ", GROUPS = " + groups : "");
  }

  /** The sample and a layer's rate, as in {@code clicks (0.1%)}. */
  public String label(int layer) {
    return name + " (" + plain(BigDecimal.valueOf(rates.get(layer)).movePointRight(2)) + "%)";
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
