package io.beamwatch.dashboard.workbench;

import io.beamwatch.config.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * What was removed from a project. In a hidden folder, each item has a folder of its own, and beside that a text file
 * with the path that the item had.
 */
record Bin(ProjectFolder project) {
    private static final String FOLDER = ".beamwatch-bin";
    private static final String NOTE = ".txt";

    /**
     * A removed test file, run or folder.
     *
     * @param path where it was in the project
     * @param date when it was removed
     */
    record Item(String id, String path, long date) {
        String name() {
            return path.substring(path.lastIndexOf('/') + 1);
        }
    }

    /** The note is written first, so that a crash leaves no item without one. */
    void add(Path file) throws IOException {
        Path bin = Files.createDirectories(folder());
        if (File.separatorChar == '\\') {
            Files.setAttribute(bin, "dos:hidden", true);
        }
        String id = UUID.randomUUID().toString().substring(0, 8);
        Path place = Files.createDirectory(bin.resolve(id));
        Files.writeString(note(id), project.pathOf(file));
        try {
            FileMoves.move(file, place.resolve(file.getFileName()));
        } catch (InputException e) {
            forget(id);
            throw e;
        }
    }

    /** The newest first. */
    List<Item> items() throws IOException {
        List<Item> items = new ArrayList<>();
        for (Path place : Files.isDirectory(folder()) ? project.entries(folder()) : List.<Path>of()) {
            String id = place.getFileName().toString();
            if (Files.isRegularFile(note(id), LinkOption.NOFOLLOW_LINKS)) {
                long date = Files.getLastModifiedTime(place).toMillis();
                items.add(new Item(id, Files.readString(note(id)).strip(), date));
            }
        }
        items.removeIf(item -> stored(item).isEmpty());
        items.sort(Comparator.comparingLong(Item::date).reversed());
        return items;
    }

    Item item(String id) throws IOException {
        return items().stream()
                .filter(each -> each.id.equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("That is no longer in the bin"));
    }

    /** Puts an item back, and makes its folder again if need be. If its name is taken, it gets a number. */
    Path restore(Item item) throws IOException {
        Path stored = stored(item).orElseThrow();
        Path folder = project.inside(project.root(), item.path.substring(0, item.path.lastIndexOf('/') + 1))
                .filter(it -> Files.isDirectory(it) || it.toFile().mkdirs())
                .orElse(project.root());
        Path target = folder.resolve(stored.getFileName());
        for (int number = 2; ProjectFolder.holderOf(target, stored).isPresent(); number++) {
            target = folder.resolve(ProjectFolder.stem(stored) + " " + number + ProjectFolder.extension(stored));
        }
        FileMoves.move(stored, target);
        forget(item.id);
        return target;
    }

    /** What was removed from a folder goes back into it, also after the folder is renamed. */
    void followRename(Path from, Path to) throws IOException {
        String old = project.pathOf(from) + "/";
        for (Item item : items()) {
            if (item.path.startsWith(old)) {
                Files.writeString(note(item.id), project.pathOf(to) + "/" + item.path.substring(old.length()));
            }
        }
    }

    /** Empty if the item was deleted by hand. */
    private Optional<Path> stored(Item item) {
        Path place = folder().resolve(item.id);
        return ProjectFolder.beside(place, item.name())
                .filter(file -> place.equals(file.normalize().getParent()))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS));
    }

    /** An item's folder stays if something else was put into it. */
    private void forget(String id) throws IOException {
        if (folder().resolve(id).toFile().delete()) {
            Files.delete(note(id));
        }
    }

    private Path note(String id) {
        return folder().resolve(id + NOTE);
    }

    private Path folder() {
        return project.inside(project.root(), FOLDER)
                .orElseThrow(() -> new InputException(FOLDER + " leads out of " + project.root()));
    }
}
