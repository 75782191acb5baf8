package org.ulamdb.rare.stress;

import java.util.Map;
import java.util.Optional;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.lineage.Term;
import org.ulamdb.random.Tape;
import org.ulamdb.rare.splitting.ScoreModel;

/** A model that can be run on a tape. Each of its groups has some measures. */
public interface StressedModel {

  /** Its values in some worlds: by group, measure and world, with NaN where there is none. */
  Map<GroupKey, double[][]> run(Tape tape, int worlds);

  /** The work of one world, in draws. */
  long size();

  /** The number of values that a world gives. */
  long results();

  /** A measure's lineage, if it has one. Its value is a DOUBLE, and NULL where there is no row. */
  Optional<Term> lineage(GroupKey group, int measure);

  /** The score of a measure for splitting, if the model must be run again for each move. */
  Optional<ScoreModel> rerun(GroupKey group, int measure, boolean upper);
}
