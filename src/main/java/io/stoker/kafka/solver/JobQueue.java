package io.stoker.kafka.solver;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Decides which job runs next. Jobs run in order of arrival, but large ones never take the last process, so a small
 * plant waits only for other small ones. A plant has at most one job waiting: its latest. Not thread-safe.
 */
final class JobQueue {
    private final int processes;
    private final Map<String, Job> waiting = new LinkedHashMap<>();
    private final Map<String, Job> running = new HashMap<>();
    private final Map<String, Answered> answered = new HashMap<>();

    private record Answered(long id, long at) {}

    JobQueue(int processes) {
        this.processes = processes;
    }

    /** Takes a job in, unless it is a copy of one in hand. Returns whether it has made the plant's running job useless. */
    boolean offer(Job job) {
        Job current = running.get(job.plantId());
        Job held = waiting.getOrDefault(job.plantId(), current);
        Answered last = answered.get(job.plantId());
        // A copy that was sent after the answer shows that the answer was lost.
        if ((held != null && held.id() == job.id())
                || (last != null && last.id() == job.id() && job.sentAt() < last.at())) {
            return false;
        }
        waiting.put(job.plantId(), job);
        return current != null;
    }

    /** The next job to run, which counts as running from now; null if none may start. */
    @Nullable
    Job next() {
        if (running.size() >= processes) {
            return null;
        }
        boolean roomForLarge = running.values().stream().filter(Job::large).count() < Math.max(1, processes - 1);
        for (Job job : waiting.values()) {
            if ((roomForLarge || !job.large()) && !running.containsKey(job.plantId())) {
                waiting.remove(job.plantId());
                running.put(job.plantId(), job);
                return job;
            }
        }
        return null;
    }

    void finish(Job job, boolean solved, long now) {
        running.remove(job.plantId());
        if (solved) {
            answered.put(job.plantId(), new Answered(job.id(), now));
        }
    }

    /** Another worker has these partitions now. Running jobs go on: the engine takes whichever answer comes first. */
    void abandon(Collection<TopicPartition> partitions) {
        waiting.values().removeIf(job -> partitions.contains(job.partition()));
    }

    /** The offset to commit: that of the partition's earliest unfinished job, so that a crash loses none. */
    long resumeAt(TopicPartition partition, long position) {
        return Stream.concat(waiting.values().stream(), running.values().stream())
                .filter(job -> job.partition().equals(partition))
                .mapToLong(Job::offset)
                .reduce(position, Math::min);
    }

    int waiting() {
        return waiting.size();
    }

    int running() {
        return running.size();
    }
}
