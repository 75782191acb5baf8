package org.ulamdb.cli.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.cli.format.NumberRounding;
import org.ulamdb.cli.format.ResultRow;

/**
 * The inputs of one measure for one key, from a result with the columns of SENSITIVITY.
 *
 * @param mean the measure's, or NaN
 * @param inputs those with the largest shares, largest first
 * @param omitted the number of the others
 */
public record Tornado(String title, double mean, List<Input> inputs, int omitted) {
  private static final int MOST_INPUTS = 15;

  /** An input's figures, each NaN where the result has none. */
  public record Input(
      String name,
      double share,
      double error,
      double totalShare,
      double correlation,
      double lowMean,
      double highMean) {
    /** As in "31.4%". */
    public String percent() {
      return NumberRounding.rounded(100 * share, 1) + "%";
    }
  }

  public static boolean suits(CollectedResult result) {
    return result.has("input", "share")
        && result.fields().get(result.column("share")).type().isNumeric();
  }

  public static List<Tornado> allOf(CollectedResult result) {
    int input = result.column("input");
    int measure = result.column("measure");
    List<Integer> keys =
        IntStream.range(0, input).filter(column -> column != measure).boxed().toList();
    List<ColumnSchema> keyFields = keys.stream().map(result.fields()::get).toList();
    Map<String, List<ResultRow>> groups = new LinkedHashMap<>();
    for (ResultRow row : result.rows()) {
      if (Double.isFinite(row.number(result.column("share")))) {
        String title =
            EstimateTable.title(
                measure < 0 ? "the result" : row.label(measure), keyFields, row.select(keys));
        groups.computeIfAbsent(title, unused -> new ArrayList<>()).add(row);
      }
    }
    List<Tornado> all = new ArrayList<>();
    groups.forEach(
        (title, rows) -> {
          List<Input> inputs =
              rows.stream()
                  .map(
                      row ->
                          new Input(
                              row.label(input),
                              number(result, row, "share"),
                              number(result, row, "share_stderr"),
                              number(result, row, "total_share"),
                              number(result, row, "rank_correlation"),
                              number(result, row, "low_mean"),
                              number(result, row, "high_mean")))
                  .sorted(Comparator.comparingDouble(Input::share).reversed())
                  .limit(MOST_INPUTS)
                  .toList();
          all.add(
              new Tornado(
                  title, number(result, rows.get(0), "mean"), inputs, rows.size() - inputs.size()));
        });
    return all;
  }

  private static double number(CollectedResult result, ResultRow row, String name) {
    return result.has(name) ? row.number(result.column(name)) : Double.NaN;
  }

  /** Whether every input has a swing around the mean. A call with several values has none. */
  public boolean hasSwings() {
    return inputs.stream().allMatch(each -> Double.isFinite(each.lowMean + each.highMean - mean));
  }

  /** A remark on the inputs that are left out, with its separator. */
  public String omission() {
    return omitted == 0 ? "" : "; " + NumberRounding.count(omitted, "lesser input") + " not shown";
  }
}
