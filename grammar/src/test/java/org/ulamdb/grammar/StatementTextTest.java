package org.ulamdb.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementTextTest {
  @Test
  void splitsOnlyAtSemicolonsOutsideQuotesAndComments() {
    List<StatementText> statements =
        StatementText.split("SELECT ';', \";\" -- ;\n;; /* ; */\n SELECT 2");
    assertThat(statements)
        .extracting(each -> each.parse().getText())
        .containsExactly("SELECT';',\";\"", "SELECT2");
    assertThat(statements.get(1).firstToken().getLine()).isEqualTo(3);
  }

  @Test
  void anErrorInOneStatementLeavesTheOthersAlone() {
    List<StatementText> statements = StatementText.split("SELECT 1;\nSELECT\n  1 +* 2;\nSELECT 3");
    SyntaxException error = catchThrowableOfType(SyntaxException.class, statements.get(1)::parse);
    assertThat(List.of(error.line(), error.column())).containsExactly(3, 6);
    assertThat(statements.get(2).parse().getText()).isEqualTo("SELECT3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELEC 1                      |  1 | Did you mean SELECT?
          SELECT a FORM t              | 15 | FROM
          SELECT order FROM t          |  8 | write "order"
          SELECT 1 FROM t WHERE        | 22 | Expected an expression.
          FOR EACH m means SELECT 1    | 12 | Expected IN.
          SELECT 1 SELECT 2            | 10 | semicolon
          SELECT 'open                 |  8 | no closing quote
          SELECT "open                 |  8 | no closing quote
          SELECT 1 /* open             | 10 | no closing */
          SELECT 10k                   |  8 | not a number
          SELECT 1 # 2                 | 10 | Syntax error at #
          CREATE INDEX i ON t (a)      |  8 | no indexes
          SELECT TOP 1 * FROM t        | 12 | Use LIMIT
          FORECAST m FROM t            | 12 | SUM(x)
          SELECT x FROM t MONTECARLO(9)| 27 | WITH RESULTDISTRIBUTION
          SELECT x WITH RESULTDISTRIBUTION QUANTILES (0.5, 0.9) ORDER BY 1 | 55 | make it a subquery
          SELECT x WITH RESULTDISTRIBUTION QUANTILE(0.5) | 34 | QUANTILES (p, ...)
          SELECT x WITH RESULTDISTRIBUTION DOMAIN SUM(x) > 1 | 44 | needs an alias
          SELECT x WITH RESULTDISTRIBUTION DOMAIN x BETWEEN 1 AND 2 | 43 | one tail
          SELECT x WITH RESULTDISTRIBUTION MONTECARLO(ERROR 1%) | 52 | ERROR 0.01
          SELECT 1 FROM (SELECT x WITH RESULTDISTRIBUTION) JOIN ORDER | 55 | reserved word
          FORECAST SUM(x) FROM t OPTIONS (STEP = 7) | 38 | The keyword is OPTION
          FORECAST SUM(x) FROM t USING d WHERE x > 1 | 32 | before USING
          FORECAST SUM(x) FROM t OPTION (ORDER = [1, 1, 1]) | 40 | ARRAY[1, 2, 3]
          SELECT sum(1 + , 2)          | 16 | Expected an expression.
          SELECT Normal(mean := 0) | 20 | name => value
          """)
  void explainsErrors(String sql, int column, String advice) {
    SyntaxException error =
        catchThrowableOfType(SyntaxException.class, StatementText.split(sql).get(0)::parse);
    assertThat(error).hasMessageContaining(advice);
    assertThat(error.column()).isEqualTo(column);
  }

  @Test
  void everyKeywordIsEitherReservedOrAName() {
    ATN atn = UlamParser._ATN;
    IntervalSet labels = atn.nextTokens(atn.ruleToStartState[UlamParser.RULE_label]);
    List<Integer> keywords =
        IntStream.rangeClosed(1, UlamLexer.VOCABULARY.getMaxTokenType())
            .filter(
                type -> String.valueOf(UlamLexer.VOCABULARY.getLiteralName(type)).matches("'\\w+'"))
            .boxed()
            .toList();
    assertThat(keywords).isNotEmpty().allMatch(labels::contains);
  }

  @Test
  void suggestsOnlyNamesThatAreNear() {
    List<String> names = List.of("spread", "id", "speed", "x");
    assertThat(NearMiss.of("SPRAED", names)).containsExactly("spread", "speed");
    assertThat(NearMiss.hint("y", names)).isEmpty();
    assertThat(NearMiss.hint("total", names)).isEmpty();
  }
}
