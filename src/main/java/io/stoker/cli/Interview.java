package io.stoker.cli;

import io.stoker.format.imports.Import;
import io.stoker.format.imports.SavedReading;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a file's questions to the person at the terminal, and reads the file again with each answer. */
final class Interview {
    private final Path file;
    private final @Nullable BufferedReader in;
    private final PrintWriter err;
    private final List<Choice> answers = new ArrayList<>();
    private ReadOptions options;

    /** @param in null where nobody can answer, so that a question is a refusal */
    Interview(Path file, ReadOptions options, @Nullable BufferedReader in, PrintWriter err) {
        this.file = file;
        this.options = options;
        this.in = in;
        this.err = err;
    }

    /** With the answers so far. */
    ReadOptions options() {
        return options;
    }

    /**
     * @param reading gives that of the latest attempt
     * @throws BadInputException if no question is left that could help, or one gets no answer
     */
    <T> T read(byte[] bytes, Function<ReadOptions, T> attempt, Supplier<Reading> reading) {
        while (true) {
            try {
                return UserFiles.parse(file, bytes, content -> attempt.apply(options));
            } catch (BadInputException refusal) {
                List<Question> questions =
                        in == null ? List.of() : reading.get().findings().questions();
                if (questions.isEmpty()) {
                    throw refusal;
                } else if (questions.size() == 1) {
                    // The last question may be about these.
                    refusal.faults().stream()
                            .filter(fault ->
                                    !fault.cause().startsWith(questions.get(0).text()))
                            .forEach(fault -> say(fault.toString()));
                }
                if (!ask(questions.get(0))) {
                    throw refusal;
                }
            }
        }
    }

    /** Shows the answers as flags, and offers to keep them. */
    void offerToSave(SavedReadings readings, Import.Kind kind, Reading reading) {
        if (answers.isEmpty()) {
            return;
        }
        say("As flags: " + answers.stream().map(Choice::toString).collect(Collectors.joining(" ")));
        boolean done = answers.stream().noneMatch(answer -> SavedReading.isKept(answer.flag(), answer.value()));
        while (!done) {
            String name = line("Save the answers for files with these headings? Type a name, or Enter for no: ");
            try {
                if (!name.matches("(?i)|no?")) {
                    readings.save(name, kind, reading, options, err);
                }
                done = true;
            } catch (BadInputException | InvalidPathException e) {
                say(String.valueOf(e.getMessage()));
            }
        }
    }

    /** Whether an answer was given. */
    private boolean ask(Question question) {
        List<Choice> choices = question.choices();
        say(UserFiles.within(file, new Fault(question.place(), question.text())).toString());
        for (int k = 0; k < choices.size(); k++) {
            say("  " + (k + 1) + ". " + choices.get(k));
        }
        String prompt = "Choose " + (choices.size() == 1 ? "1" : "1 to " + choices.size()) + ", or Enter to stop: ";
        for (String typed = line(prompt); !typed.isEmpty(); typed = line(prompt)) {
            int number = typed.matches("\\d{1,6}") ? Integer.parseInt(typed) : 0;
            if (number >= 1 && number <= choices.size() && take(choices.get(number - 1))) {
                return true;
            }
        }
        return false;
    }

    private boolean take(Choice choice) {
        String blank = choice.blank();
        String supplied = blank.isEmpty() ? "" : line(blank + ": ");
        if (supplied.isEmpty() && !blank.isEmpty()) {
            return false;
        }
        String value = choice.value().substring(0, choice.value().length() - blank.length()) + supplied;
        try {
            options = options.with(choice.flag(), value);
            return answers.add(new Choice(choice.flag(), value, ""));
        } catch (BadInputException e) {
            say(String.valueOf(e.getMessage()));
            return false;
        }
    }

    private void say(String text) {
        err.println(Terminal.safe(text));
    }

    /** Empty at the end of the input too. */
    private String line(String prompt) {
        err.print(prompt);
        err.flush();
        try {
            return Objects.requireNonNullElse(Objects.requireNonNull(in).readLine(), "")
                    .strip();
        } catch (IOException e) {
            return "";
        }
    }
}
