package io.stoker.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "analyse", hidden = true)
final class AnalyseCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("stoker analyse is not built yet.");
    }
}
