package org.ulamdb.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;

/** A master and its workers, each a process that listens on the loopback address only. */
final class Standalone implements AutoCloseable {
  static final Path HOME = Path.of("spark/home/target").toAbsolutePath();
  private static final String HOST = "127.0.0.1";
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Path folder;
  private final int port;
  private final List<Process> processes = new ArrayList<>();

  /** Starts the master. The logs go to a folder. */
  Standalone(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    // A worker takes a folder for an installation only if it has this file.
    Files.writeString(HOME.resolve("RELEASE"), "");
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    Process master = start("org.apache.spark.deploy.master.Master", "--port", "" + port);
    Instant limit = Instant.now().plus(PATIENCE);
    while (!isListening()) {
      if (!master.isAlive() || Instant.now().isAfter(limit)) {
        close();
        throw new IOException("The master has not started: " + Files.readString(log(0)));
      }
      Thread.sleep(100);
    }
  }

  private boolean isListening() {
    try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return probe.isConnected();
    } catch (IOException refused) {
      return false;
    }
  }

  String url() {
    return "spark://" + HOST + ":" + port;
  }

  /** Starts a worker with one core. */
  Process addWorker() throws IOException {
    String work = folder.resolve("work-" + processes.size()).toString();
    return start(
        "org.apache.spark.deploy.worker.Worker",
        "--cores",
        "1",
        "--memory",
        "2g",
        "--work-dir",
        work,
        url());
  }

  /** An application that waits until it has some cores. */
  SparkConf conf(int cores) {
    return new SparkConf()
        .setMaster(url())
        .set("spark.local.dir", folder.toString())
        .set("spark.executor.cores", "1")
        .set("spark.cores.max", "" + cores)
        .set("spark.scheduler.minRegisteredResourcesRatio", "1")
        .set("spark.scheduler.maxRegisteredResourcesWaitingTime", PATIENCE.toSeconds() + "s");
  }

  private synchronized Process start(String mainClass, String... arguments) throws IOException {
    List<String> command =
        java(
            "-Xmx256m",
            "-Dspark.master.rest.enabled=false",
            "-Djava.io.tmpdir=" + folder,
            mainClass);
    command.addAll(List.of("--host", HOST, "--webui-port", "0"));
    command.addAll(List.of(arguments));
    Process process =
        onLoopback(command)
            .redirectErrorStream(true)
            .redirectOutput(log(processes.size()).toFile())
            .start();
    processes.add(process);
    return process;
  }

  private Path log(int process) {
    return folder.resolve("process-" + process + ".log");
  }

  /** The command for a short or idle process with Spark's jars. */
  static List<String> java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED");
    command.addAll(List.of("-cp", HOME.resolve("jars") + "/*"));
    command.addAll(List.of(arguments));
    return command;
  }

  static ProcessBuilder onLoopback(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("SPARK_LOCAL_IP", HOST);
    builder.environment().put("SPARK_HOME", HOME.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    return builder;
  }

  /** Ends a process and those that it has started, as a failure of their machine would. */
  static void kill(Process process) {
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public synchronized void close() {
    processes.forEach(Standalone::kill);
    processes.clear();
  }
}
