package org.ulamdb.sql.rel;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import com.google.common.math.LongMath;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;

/**
 * Walks a plan as the directed acyclic graph that it is. A view or a WITH item is one node however
 * often it is used, so a walk that took the plan for a tree would double its work at each link.
 */
public final class PlanGraph {
  /**
   * A subplan of up to so many nodes is written out for each use. It can then take in the filters
   * and joins above it, and drawing again is cheaper than storing the draws.
   */
  private static final int MOST_NODES_REPEATED = 150;

  private static final RelMemo<Long> TREE_SIZE = new RelMemo<>(PlanGraph::findTreeSize);

  private PlanGraph() {}

  /** A node's inputs, and the queries in its expressions. */
  public static List<RelNode> below(RelNode node) {
    return Rels.concat(node.getInputs(), Lists.transform(Rels.subqueries(node), Subquery::query));
  }

  /** Each node of a plan once, after its inputs. */
  public static Iterable<RelNode> nodes(RelNode root) {
    return Traverser.forGraph(RelNode::getInputs).depthFirstPostOrder(root);
  }

  /** Each node of a plan once, with those of its subqueries. */
  public static Stream<RelNode> withSubqueries(RelNode root) {
    return Streams.stream(Traverser.forGraph(PlanGraph::below).breadthFirst(root));
  }

  /** Each node of a plan, as many times as it is used by distinct nodes. */
  public static Multiset<RelNode> uses(RelNode root, Function<RelNode, List<RelNode>> below) {
    Multiset<RelNode> uses = LinkedHashMultiset.create(List.of(root));
    for (RelNode node : Traverser.forGraph(below::apply).breadthFirst(root)) {
      uses.addAll(below.apply(node));
    }
    return uses;
  }

  /** The number of nodes that a plan would have as a tree. */
  public static long treeSize(RelNode node) {
    return TREE_SIZE.get(node);
  }

  private static long findTreeSize(RelNode node) {
    long size = 1;
    for (RelNode each : below(node)) {
      size = LongMath.saturatedAdd(size, treeSize(each));
    }
    return size;
  }

  /** Whether a subplan is too large to be written out for each of its uses. */
  public static boolean isLarge(RelNode node) {
    return treeSize(node) > MOST_NODES_REPEATED;
  }

  /** A node over other inputs, or the node itself if they are its own. */
  public static RelNode withInputs(RelNode node, List<RelNode> inputs) {
    return inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
  }
}
