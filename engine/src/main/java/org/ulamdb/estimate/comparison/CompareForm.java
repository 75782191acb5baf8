package org.ulamdb.estimate.comparison;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.JointSample;
import org.ulamdb.estimate.StatisticsForm;

/**
 * COMPARE: for each key and measure, a statistic and its difference from that of a baseline, with
 * the shares of the worlds in which the key is above the baseline, highest and lowest.
 *
 * @param compared the place of the compared column among the keys
 */
public record CompareForm(int compared, Baseline baseline, ComparedStatistic statistic)
    implements JointForm {
  @Override
  public String keyword() {
    return "COMPARE";
  }

  @Override
  public List<ColumnSchema> fields(ColumnLayout layout) {
    layout.requireMeasure(keyword());
    List<ColumnSchema> fields = new ArrayList<>(layout.keyFields());
    fields.add(new ColumnSchema("measure", DataType.VARCHAR));
    fields.addAll(StatisticsForm.doubles("value", "difference", "stderr", "ci_low", "ci_high"));
    fields.addAll(StatisticsForm.doubles("p_above", "p_highest", "p_lowest"));
    return fields;
  }

  @Override
  public int labels(ColumnLayout layout) {
    return layout.keys().size() + 1;
  }

  @Override
  public List<Integer> leadingSortColumns(ColumnLayout layout) {
    return List.of();
  }

  @Override
  public Findings analyse(ColumnLayout layout, JointSample sample) {
    return sample.keys().isEmpty()
        ? Findings.NONE
        : new PairedComparison(layout, statistic, sample)
            .of(new KeyPairing(layout, compared, baseline, sample.keys()));
  }
}
