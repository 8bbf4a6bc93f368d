//! Indented lines, broken at connectives where there are any.

const WIDTH: usize = 100;
/// A wrapped line goes on this much further in. Lean needs it to be further in than the line's start.
const CONTINUATION: usize = 4;

pub struct Layout {
    text: String,
    /// Of the current line.
    indent: usize,
    line_start: usize,
}

impl Layout {
    pub fn new(indent: usize) -> Layout {
        Layout { text: " ".repeat(indent), indent, line_start: 0 }
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn indent(&self) -> usize {
        self.indent
    }

    /// Starts a line with `text`.
    pub fn line(&mut self, indent: usize, text: &str) {
        self.wrap();
        self.text.push('\n');
        (self.indent, self.line_start) = (indent, self.text.len());
        self.text.extend(std::iter::repeat_n(' ', indent));
        self.text.push_str(text);
    }

    /// Adds `text` to the line if it fits there, and else starts a line with it.
    pub fn go_on(&mut self, indent: usize, text: &str) {
        match fits(&format!("{} {text}", &self.text[self.line_start..])) {
            true => self.text.extend([" ", text]),
            false => self.line(indent, text),
        }
    }

    /// The text, without the first line's indentation: the template has that.
    pub fn finish(mut self) -> String {
        self.wrap();
        self.text.trim_start().to_owned()
    }

    fn wrap(&mut self) {
        if self.text.len() - self.line_start <= WIDTH && !self.text.ends_with(' ') {
            return;
        }
        let line = self.text.split_off(self.line_start + self.indent);
        let width = WIDTH.max(self.indent + WIDTH / 2);
        let (words, mut column) = (words(&line), self.indent);
        let mut rest: &[Chunk<'_>] = &words;
        while !rest.is_empty() {
            let (taken, later) = rest.split_at(first_line(rest, width - column));
            self.text.push_str(&taken.iter().map(|word| word.text).collect::<Vec<&str>>().join(" "));
            (rest, column) = (later, self.indent + CONTINUATION);
            if !rest.is_empty() {
                self.text.push('\n');
                self.text.extend(std::iter::repeat_n(' ', column));
            }
        }
    }
}

struct Chunk<'a> {
    text: &'a str,
    /// How many brackets are open after it.
    depth: isize,
}

fn words(line: &str) -> Vec<Chunk<'_>> {
    let word = |depth: &mut isize, text| {
        let count = |brackets: [char; 2]| str::matches(text, brackets).count() as isize;
        *depth += count(['(', '⟨']) - count([')', '⟩']);
        Some(Chunk { text, depth: *depth })
    };
    line.split_whitespace().scan(0, word).collect()
}

/// How bad a break after the word is: least after an implication, most inside an application.
fn badness(word: &str) -> usize {
    const IMPLICATIONS: &str = r"→ \<longrightarrow> => <=>";
    const JUNCTIONS: &str = r"∧ ∨ ↔ \<and> \<or> \<longleftrightarrow> & | :=";
    const OPERATIONS: &str = r"≤ = ⊓ ⊔ ⇨ \ \<le> \<prec> \<sqinter> \<squnion> <= /\ \/ -> -<";
    let listed =
        [IMPLICATIONS, JUNCTIONS, OPERATIONS].iter().position(|list| list.split(' ').any(|one| one == word));
    match word {
        _ if word.ends_with([',', '.', ';']) => 1,
        _ if word.ends_with([')', '⟩', '⟧']) || word.ends_with(r"\<rangle>") => 3,
        _ => listed.unwrap_or(4),
    }
}

/// How many of the words go on a line with that much room.
fn first_line(words: &[Chunk<'_>], room: usize) -> usize {
    let ends = words.iter().scan(0, |column, word| {
        *column += width_of(word.text) + 1;
        (*column <= room + 1).then_some((word, *column))
    });
    let fitting: Vec<(&Chunk<'_>, usize)> = ends.collect();
    let rank = |&(index, &(word, column)): &(usize, &(&Chunk<'_>, usize))| {
        let badness = badness(word.text);
        (badness > 2, column < room / 3, badness, word.depth, std::cmp::Reverse(index))
    };
    match fitting.len() == words.len() {
        true => words.len(),
        false => fitting.iter().enumerate().min_by_key(rank).map_or(1, |(index, _)| index + 1),
    }
}

/// Whether the text needs no break.
pub fn fits(line: &str) -> bool {
    width_of(line) <= WIDTH
}

/// Isabelle shows a symbol such as `\<and>` as one character.
fn width_of(word: &str) -> usize {
    word.chars().count()
        - word.split("\\<").skip(1).filter_map(|rest| Some(rest.find('>')? + 2)).sum::<usize>()
}

/// `text` wrapped for a line that starts at `indent`.
pub fn wrapped(indent: usize, text: &str) -> String {
    let mut layout = Layout::new(indent);
    layout.push(text);
    layout.finish()
}
