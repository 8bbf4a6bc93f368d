//! Indented lines, wrapped at spaces.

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

    /// The text, without the first line's indentation: the template has that.
    pub fn finish(mut self) -> String {
        self.wrap();
        self.text.trim_start().to_owned()
    }

    fn wrap(&mut self) {
        if self.text.len() - self.line_start <= WIDTH && !self.text.ends_with(' ') {
            return;
        }
        let line: String = self.text.split_off(self.line_start + self.indent);
        let width: usize = WIDTH.max(self.indent + WIDTH / 2);
        let mut column: usize = self.indent;
        for (index, word) in line.split_whitespace().enumerate() {
            let length: usize = width_of(word);
            if index > 0 && column + 1 + length > width {
                column = self.indent + CONTINUATION;
                self.text.push('\n');
                self.text.extend(std::iter::repeat_n(' ', column));
            } else if index > 0 {
                self.text.push(' ');
                column += 1;
            }
            self.text.push_str(word);
            column += length;
        }
    }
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
