package io.stoker.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "dead-letters", hidden = true)
final class DeadLettersCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("stoker dead-letters is not built yet.");
    }
}
