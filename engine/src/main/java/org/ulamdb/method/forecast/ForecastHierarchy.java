package org.ulamdb.method.forecast;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.exec.runtime.WorkerThreads;
import org.ulamdb.method.forecast.joint.BaseForecast;
import org.ulamdb.method.forecast.joint.ForecastAdjustment;
import org.ulamdb.method.forecast.joint.MinTrace;
import org.ulamdb.method.forecast.model.SeriesBounds;
import org.ulamdb.method.forecast.model.SeriesMath;
import org.ulamdb.method.forecast.model.TimeSeries;
import org.ulamdb.method.forecast.regression.Covariates;
import org.ulamdb.method.forecast.regression.Regressor;
import org.ulamdb.method.forecast.selection.FitRequest;
import org.ulamdb.method.forecast.selection.FittedModel;
import org.ulamdb.method.forecast.selection.Outlook;
import org.ulamdb.spi.UlamException;

/**
 * The forecasts of groups and of their totals, which add up. Each total gets a model of its own.
 * {@link MinTrace} then weighs all the forecasts against each other, and each series keeps the
 * interval of its own model around its reconciled forecast.
 */
final class ForecastHierarchy {
  /** A row of the result: a group or a total, with the numbers of its groups. */
  record Node(GroupLabel label, List<Integer> parts) {}

  /** A series' own forecast, and what its regressors add to each period, past and future. */
  private record Fit(BaseForecast base, double[] contributions) implements Serializable {}

  private final Forecast forecast;

  /** The groups that have a forecast. */
  final List<GroupHistory> groups = new ArrayList<>();

  final List<Node> nodes;

  /** What was wrong with each of the other groups. */
  final Map<GroupLabel, String> faults = new LinkedHashMap<>();

  private final List<Fit> fits = new ArrayList<>();

  /**
   * By their groups. Totals of the same groups are one series, and a total of one is that group.
   */
  private final Map<List<Integer>, BaseForecast> bases = new HashMap<>();

  /** For each group and period. */
  private final double[][] reconciled;

  ForecastHierarchy(ParallelFits fitter, Forecast forecast, List<GroupHistory> all) {
    this.forecast = forecast;
    ParallelFits.Question<Fit> question = question(forecast, fitter.run().options.confidence());
    List<ParallelFits.Reply<Fit>> replies = fitter.ask(all, question);
    for (int i = 0; i < all.size(); i++) {
      Fit fit = replies.get(i).answer();
      if (fit == null) {
        faults.put(all.get(i).label(), replies.get(i).fault());
      } else {
        bases.put(List.of(groups.size()), fit.base);
        groups.add(all.get(i));
        fits.add(fit);
      }
    }
    nodes = nodes(groups, forecast.levels());
    List<Node> totals = distinctTotals();
    List<BaseForecast> series = new ArrayList<>(fits.stream().map(Fit::base).toList());
    List<ParallelFits.Reply<Fit>> ofTotals =
        fitter.ask(totals.stream().map(this::withContributions).toList(), question);
    for (int i = 0; i < totals.size(); i++) {
      Fit fit = ofTotals.get(i).answer();
      if (fit == null) {
        throw UlamException.invalidData(
            "There is no forecast for %s. %s"
                .formatted(forecast.describe(totals.get(i).label), ofTotals.get(i).fault()));
      }
      bases.put(totals.get(i).parts, fit.base);
      series.add(fit.base);
    }
    MinTrace minTrace =
        new MinTrace(series, totals.stream().map(each -> Ints.toArray(each.parts)).toList());
    reconciled = new double[groups.size()][forecast.options().periods()];
    WorkerThreads.forEach(
        fitter.run().options.threads(),
        forecast.options().periods(),
        period -> {
          double[] parts = minTrace.reconcile(period);
          for (int group = 0; group < parts.length; group++) {
            reconciled[group][period] = parts[group];
          }
        });
  }

  private static ParallelFits.Question<Fit> question(Forecast forecast, double confidence) {
    int periods = forecast.options().periods();
    return request -> {
      FittedModel model = request.fit();
      int known =
          request.covariates().regressors().isEmpty() ? 0 : request.series().length() + periods;
      return new Fit(
          BaseForecast.of(model, periods, confidence),
          IntStream.range(0, known).mapToDouble(model::contribution).toArray());
    };
  }

  /** The groups and totals of some grouping sets. */
  static List<Node> nodes(List<GroupHistory> groups, List<Set<Integer>> levels) {
    Map<GroupLabel, Node> nodes = new LinkedHashMap<>();
    for (Set<Integer> level : levels) {
      CancellationPoint.poll();
      for (int group = 0; group < groups.size(); group++) {
        nodes
            .computeIfAbsent(
                groups.get(group).label().within(level),
                label -> new Node(label, new ArrayList<>()))
            .parts
            .add(group);
      }
    }
    return List.copyOf(nodes.values());
  }

  private List<Node> distinctTotals() {
    Set<List<Integer>> seen = new HashSet<>();
    return nodes.stream().filter(node -> node.parts.size() > 1 && seen.add(node.parts)).toList();
  }

  GroupHistory history(Node node) {
    return sum(node, groups, List.of());
  }

  /**
   * A total cannot have its groups' regressors, so the sum of their effects is its one regressor.
   */
  private GroupHistory withContributions(Node node) {
    int length = history(node).length() + forecast.options().periods();
    double[] sum = new double[forecast.inputs().regressors() == null ? 0 : length];
    for (int part : node.parts) {
      addAtEnd(sum, fits.get(part).contributions);
    }
    boolean any = SeriesMath.largestMagnitude(sum) > 0;
    return sum(
        node, groups, any ? List.of(new Regressor("the groups' effects", false, sum)) : List.of());
  }

  /** The history of a total. All of the groups end in the same period. */
  static GroupHistory sum(Node node, List<GroupHistory> groups, List<Regressor> regressors) {
    GroupHistory longest =
        node.parts.stream()
            .map(groups::get)
            .max(Comparator.comparing(GroupHistory::length))
            .orElseThrow();
    return new GroupHistory(
        node.label,
        longest.timeline(),
        longest.periods(),
        () -> {
          double[] values = new double[longest.length()];
          double[] variances = new double[values.length];
          for (int part : node.parts) {
            CancellationPoint.poll();
            TimeSeries series = groups.get(part).series();
            addAtEnd(values, series.values());
            addAtEnd(variances, series.variances());
          }
          FitRequest like = longest.request();
          return new FitRequest(
              new TimeSeries(values, variances),
              like.choice(),
              new Covariates(
                  like.covariates().calendar(), regressors, like.covariates().holidays(), ""),
              SeriesBounds.NONE);
        });
  }

  private static void addAtEnd(double[] sum, double[] values) {
    for (int t = 0, offset = sum.length - values.length; t < values.length; t++) {
      sum[offset + t] += values[t];
    }
  }

  Outlook outlook(Node node) {
    double[] targets = new double[forecast.options().periods()];
    node.parts.forEach(part -> SeriesMath.addTo(targets, reconciled[part], 1));
    return requireNonNull(bases.get(node.parts)).movedTo(targets);
  }

  /** What takes a group's paths to its reconciled forecasts. */
  List<ForecastAdjustment> adjustments(int group) {
    return fits.get(group).base.adjustments(reconciled[group]);
  }
}
