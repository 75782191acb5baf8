package org.ulamdb.method.durability.levels;

import java.util.List;
import org.ulamdb.method.durability.paths.GuideValues;
import org.ulamdb.method.durability.paths.PathPopulation;

/** Evaluates the greatest of some importance functions. One thread uses it. */
final class GreatestImportance {
  private final List<ImportanceFunction> functions;
  private final List<GuideValues> guides;
  private double[] logs = {};
  private double[] others = {};

  GreatestImportance(List<ImportanceFunction> functions) {
    this.functions = functions;
    guides = functions.stream().map(each -> new GuideValues(each.guide(), each.scales())).toList();
  }

  /**
   * The logarithm of each path's chance, given the features of its state, in an array that is
   * reused.
   */
  double[] logs(PathPopulation paths, double[][] state) {
    int size = paths.size();
    if (logs.length < size) {
      logs = new double[2 * size];
      others = new double[2 * size];
    }
    for (int guide = 0; guide < guides.size(); guide++) {
      StageImportance chance = functions.get(guide).at(paths.time());
      double[] nearness = chance.score() == null ? state[0] : guides.get(guide).of(paths);
      chance.logs(nearness, state, size, guide == 0 ? logs : others);
      for (int i = 0; guide > 0 && i < size; i++) {
        logs[i] = Math.max(logs[i], others[i]);
      }
    }
    return logs;
  }
}
