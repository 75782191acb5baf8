package org.ulamdb.cli.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ulamdb.cli.format.TextGrid;
import org.ulamdb.cli.script.ResultPrinter;
import org.ulamdb.cli.script.ScriptRunner;
import org.ulamdb.cli.script.StandardStreams;
import org.ulamdb.cli.script.Terminals;
import org.ulamdb.session.Database;
import org.ulamdb.session.Session;

/** Types into the shell through a virtual terminal. */
@Timeout(60)
class ShellTest {
  /** JLine turns bracketed paste on whenever it starts to read a line. */
  private static final String READY = "\033[?2004h";

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  @TempDir private Path folder;
  private LineDisciplineTerminal terminal;
  private FutureTask<Void> shell;

  @BeforeEach
  void start() throws Exception {
    terminal = new LineDisciplineTerminal("test", "xterm-256color", screen, UTF_8);
    terminal.setSize(new Size(60, 40));
    Attributes attributes = terminal.getAttributes();
    attributes.setLocalFlag(Attributes.LocalFlag.ISIG, true);
    attributes.setControlChar(Attributes.ControlChar.VINTR, 3);
    attributes.setControlChar(Attributes.ControlChar.VEOF, 4);
    terminal.setAttributes(attributes);
    shell = new FutureTask<>(this::runShell);
    new Thread(shell).start();
    await(screen, READY);
  }

  private Void runShell() throws IOException {
    StandardStreams console =
        StandardStreams.of(
            InputStream.nullInputStream(), printed, printed, new Terminals(true, true, true));
    try (Database database = Database.inMemory();
        Session session = database.connect()) {
      ResultPrinter printer = new ResultPrinter(console.out(), () -> TextGrid.UNLIMITED);
      new Shell(database, session, new ScriptRunner(session, printer, console), printer, console)
          .run(terminal, folder.resolve("history"));
    }
    return null;
  }

  @AfterEach
  void leave() throws Exception {
    press(".quit\r");
    shell.get(60, TimeUnit.SECONDS);
    terminal.close();
  }

  private void press(String keys) throws IOException {
    screen.reset();
    printed.reset();
    terminal.processInputBytes(keys.getBytes(UTF_8));
  }

  /**
   * Types some keys, and returns what is printed up to the next prompt, without any progress bar.
   */
  private String type(String keys) throws Exception {
    press(keys);
    await(screen, READY);
    return printed.toString(UTF_8).replaceAll("\r[^\r\n]*\033\\[K", "");
  }

  private static void await(ByteArrayOutputStream stream, String text) throws InterruptedException {
    while (!stream.toString(UTF_8).contains(text)) {
      Thread.sleep(5);
    }
  }

  @Test
  void aStatementRunsAtItsSemicolonAndComesBackFromTheHistory() throws Exception {
    type(".mode csv\r");
    String lines = "a,b\n\"x;\n.quit\",true\n";
    assertThat(type("SELECT 'x;\r.quit' AS a, -- why;\r1 != 2 AS b; -- done\r")).isEqualTo(lines);
    assertThat(type("\033OA\r")).isEqualTo(lines);
    assertThat(folder.resolve("history")).content().contains("1 != 2 AS b");
  }

  @Test
  void theHistoryHasNoPassword() throws Exception {
    type("SELECT * FROM read_jdbc('jdbc:none:', 't', password => 'hunter2');\r");
    assertThat(folder.resolve("history")).content().contains("read_jdbc").doesNotContain("hunter2");
  }

  @Test
  void outputDoesNotReplaceADatabaseOrTakeItsLogsName() throws Exception {
    Path file = folder.resolve("own.db");
    Database.open(file).close();
    byte[] before = Files.readAllBytes(file);
    assertThat(type(".output " + file + "\r")).contains("it is a database");
    assertThat(type(".output " + file + ".wal\r")).contains("it is the log of");
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.resolve("own.db.wal")).doesNotExist();
  }

  @Test
  void helpAndExitNeedNoDotUnlessAStatementIsOpen() throws Exception {
    assertThat(type("help\r")).contains(".tables");
    assertThat(PromptInput.of("EXIT;").pieces()).containsExactly(".exit");
    assertThat(PromptInput.of("SELECT 1 AS\nquit").isComplete()).isFalse();
  }

  @Test
  void aPasteMayMixCommandsAndStopsAtAnError() throws Exception {
    assertThat(
            type(
                "\033[200~.mode json\n.timer on\nSELECT 1 AS a;\nSELECT nope;\nSELECT 2 AS b;\033[201~\r"))
        .contains("[{\"a\":1}]\nTime: ", "no column nope")
        .doesNotContain("\"b\"");
  }

  @Test
  void ctrlCCancelsWithinASecondAndKeepsTheSession() throws Exception {
    type("CREATE TEMP TABLE t AS SELECT i FROM generate_series(1, 50000) g(i);\r");
    press(
        "SELECT SUM(Normal(i, 1)) FROM t WITH RESULTDISTRIBUTION MONTECARLO(10000000) SUMMARY;\r");
    await(printed, " left");
    long start = System.nanoTime();
    assertThat(type("\003")).contains("Cancelled.");
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofSeconds(1));
    assertThat(type("SELECT COUNT(*) FROM t;\r")).contains("50000");
  }

  @Test
  void tabCompletesEveryKindOfName() throws Exception {
    type("CREATE TABLE policies AS SELECT 1 AS premium, 2 AS \"Sum insured\";\r");
    type(".mo\tcs\t\r");
    // A lookup that is late offers nothing, as on a busy machine. Its answer is kept for the next
    // Tab.
    String keys = "sele\t'😀' AS e, premi\t, \"Sum i\t, discreteun\t3, 3) AS d FROM polic\t";
    String wanted =
        "select '😀' AS e, premium, \"Sum insured\", DiscreteUniform(3, 3) AS d FROM policies";
    press("SELECT premi");
    while (!screen.toString(UTF_8).contains("um")) {
      terminal.processInputByte('\t');
      Thread.sleep(500);
    }
    type("\025" + keys + ";\r");
    assertThat(folder.resolve("history")).content().contains(wanted);
    assertThat(printed.toString(UTF_8)).contains("😀,1,2,3,1.0");
  }

  @Test
  void lookupsThatFailLeaveATransactionOpen() throws Exception {
    Path data = Files.writeString(folder.resolve("gone.csv"), "a\n1\n");
    type("CREATE VIEW broken AS SELECT * FROM '" + data + "';\r");
    Files.delete(data);
    type("BEGIN; CREATE TABLE pending (quantity INTEGER);\r");
    assertThat(type(".schema pendng\r")).contains("There is no table pendng.", "pending");
    assertThat(type(".functions nrmal\r")).contains("Normal");
    assertThat(type("SELECT quantit\t FROM pendi\t; -- \r")).contains("quantity", "(no rows)");
    type("SELECT * FROM broken WHERE zz\t\025\r");
    assertThat(type("COMMIT;\r")).isEmpty();
    assertThat(type(".tables\r")).containsPattern("pending +table");
  }

  @Test
  void commandsReadWriteAndExplain() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("my model.sql"), "CREATE TABLE r AS SELECT Normal(0, 1) AS x;");
    assertThat(type(".read '" + script + "'\r")).isEmpty();
    assertThat(type(".schema r\r")).contains("Normal(0, 1) AS x;");
    assertThat(type(".functions normal\r"))
        .contains("Normal(mean, sd)\n", "SELECT Normal(100, 15) AS x;");
    assertThat(type(".functions\r").lines()).allMatch(line -> line.length() <= 60);
    assertThat(type(".help\r")).contains(".chart FILE");
    assertThat(type(".timer\r")).contains(".timer on|off");
    assertThat(type(".tabels\r")).contains(".tables");
    assertThat(type("SELECT x FROM r WITH RESULTDISTRIBUTION SUMMARY;\r").lines())
        .hasSizeGreaterThan(6)
        .allMatch(line -> line.length() <= 60);

    Path csv = folder.resolve("out.csv");
    type(".mode csv\r");
    type(".output " + csv + "\r");
    assertThat(type("SELECT '=1' AS a;\r")).isEmpty();
    type(".escape-formulas off\r");
    type("SELECT '=2' AS b;\r");
    type(".output\r");
    assertThat(csv).hasContent("a\n'=1\n\nb\n=2\n");

    assertThat(type("SELECT x FROM r;\r")).startsWith("x,frac\n");
    assertThat(type(".chart " + folder.resolve("x.svg") + "\r")).startsWith("Saved ");
    assertThat(folder.resolve("x.svg")).content().contains("share of 1,000 worlds");
    type(".chart '" + folder.resolve("my x.svg") + "' cdf\r");
    assertThat(folder.resolve("my x.svg")).content().contains("at or below");

    type("-- A remark\r");
    type("SELECT nope;\r");
    type("SELECT 'last' AS a;\r");
    assertThat(type(".report " + folder.resolve("x.html") + "\r")).startsWith("Saved ");
    assertThat(folder.resolve("x.html"))
        .content()
        .containsSubsequence("<svg", "A remark", ">last<", "my model.sql")
        .doesNotContain("nope");
  }

  @Test
  void wordsAreColouredAsTheLexerReadsThem() {
    assertThat(SqlHighlighter.colour("'😀 from' from t/* 1 */1").toAnsi())
        .isEqualTo(
            "\033[32m'😀 from'\033[0m \033[36;1mfrom\033[0m t\033[2m/* 1 */\033[35;22m1\033[0m");
  }
}
