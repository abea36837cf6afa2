package dev.nativeimport.source;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import dev.nativeimport.console.Spelling;
import dev.nativeimport.error.ConfigException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rendered Mustache template, which remembers the line of the template that each of its lines came from. */
public record Template(Path file, String text, List<Integer> origins) {
    private static final Pattern MARK = Pattern.compile("\u0001(\\d+)\u0002");
    private static final Pattern STANDALONE_TAG = Pattern.compile("\\s*<%[#^/!=].*%>\\s*");

    public static Template render(Path file, String source, Map<String, Object> values) {
        // Marks carry line numbers through the rendering. Mustache drops a line that is only a tag, if it stays so.
        StringBuilder marked = new StringBuilder();
        int number = 0;
        boolean inTag = false;
        for (String line : source.lines().toList()) {
            number++;
            marked.append(inTag || STANDALONE_TAG.matcher(line).matches() ? "" : "\u0001" + number + "\u0002");
            marked.append(line).append('\n');
            inTag = (line.contains("<%") || line.contains("%>"))
                    ? line.lastIndexOf("<%") > line.lastIndexOf("%>")
                    : inTag;
        }
        if (inTag) {
            long line =
                    source.substring(0, source.lastIndexOf("<%") + 1).lines().count();
            throw new ConfigException(file + ":" + line + ": this <% is never closed. Add %>.");
        }
        List<Integer> origins = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (String line : execute(file, marked.toString(), values).lines().toList()) {
            Matcher mark = MARK.matcher(line);
            origins.add(mark.find() ? Integer.parseInt(mark.group(1)) : origins.isEmpty() ? 1 : origins.getLast());
            text.append(mark.replaceAll("")).append('\n');
        }
        return new Template(file, text.toString(), origins);
    }

    private static String execute(Path file, String template, Map<String, Object> values) {
        try {
            return Mustache.compiler()
                    .withDelims("<% %>")
                    .escapeHTML(false)
                    .compile(template)
                    .execute(values);
        } catch (MustacheException.Context e) {
            throw new ConfigException(
                    file + ":" + e.lineNo + ": the template has no value for \"" + e.key + "\"."
                            + Spelling.hint(e.key, values.keySet()) + " Give it one with the setting template = { "
                            + e.key + " = ... }.",
                    e);
        } catch (MustacheException | UnsupportedOperationException e) {
            throw new ConfigException(file + ": not a valid template: " + e.getMessage(), e);
        }
    }

    /** Returns a tool's messages about the rendered file as messages about the template. */
    public String retell(String diagnostics, Path rendered) {
        return Pattern.compile(Pattern.quote(rendered.toString()) + "(?::(\\d{1,9}))?")
                .matcher(diagnostics)
                .replaceAll(match -> {
                    int line = match.group(1) == null ? 0 : Math.min(Integer.parseInt(match.group(1)), origins.size());
                    return Matcher.quoteReplacement(file + (line == 0 ? "" : ":" + origins.get(line - 1)));
                });
    }
}
