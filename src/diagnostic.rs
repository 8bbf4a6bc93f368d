//! Errors, refusals and warnings that point into the source.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::source::{Source, Sources, Span};

/// What kind of trouble a diagnostic reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "page-types", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Bad input.
    Error,
    /// Good input that the method does not reach.
    Refusal,
    /// Good input that may not be what was meant.
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// Places with their labels; the first is the main one.
    pub marks: Vec<(Span, String)>,
    pub help: Option<String>,
}

/// A snippet shows at most this many bytes, and this many on either side of its marks.
const SNIPPET_BYTES: usize = 600;
const MARGIN_BYTES: usize = 200;
/// A place further into its line than this is named and not shown: showing it takes time in proportion.
const FARTHEST_SNIPPET_BYTES: usize = 10_000;

impl Diagnostic {
    fn new(severity: Severity, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity, message: message.into(), marks: vec![(span, String::new())], help: None }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Error, span, message)
    }

    pub fn refusal(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Refusal, span, message)
    }

    /// Makes a warning of a refusal, after saying why that does no harm.
    pub(crate) fn excuse(&mut self, why: &str) {
        (self.severity, self.message) = (Severity::Warning, format!("{why}: {}", self.message));
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Severity::Warning, span, message)
    }

    /// Labels the main place.
    pub fn label(mut self, label: impl Into<String>) -> Diagnostic {
        self.marks[0].1 = label.into();
        self
    }

    pub fn also(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.marks.push((span, label.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Diagnostic {
        self.help = Some(help.into());
        self
    }

    pub fn span(&self) -> Span {
        self.marks[0].0
    }

    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Refusal => Level::ERROR.with_name("refused"),
            Severity::Warning => Level::WARNING,
        };
        let mut group = Group::with_title(level.primary_title(&self.message));
        for marks in self.clusters(sources) {
            let first = self.marks[marks[0]].0;
            let (source, start) = (sources.get(first.file), first.start());
            let line = source.line_of(start);
            let before = &source.text[source.line_range(line).start..start];
            group = match before.len() <= FARTHEST_SNIPPET_BYTES {
                true => group.element(self.snippet(source, &marks)),
                false => group.element(
                    Origin::path(&source.name).line(line + 1).char_column(before.chars().count() + 1),
                ),
            };
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group]) + "\n"
    }

    /// The indices of the marks that have a place, those near the main one together.
    fn clusters(&self, sources: &Sources) -> Vec<Vec<usize>> {
        let placed = (0..self.marks.len()).filter(|&i| {
            let span = self.marks[i].0;
            !span.is_nowhere() && sources.get(span.file).text.get(span.start()..span.end()).is_some()
        });
        let near = |&i: &usize| {
            let (span, main) = (self.marks[i].0, self.span());
            span.file == main.file && span.start().abs_diff(main.start()) < SNIPPET_BYTES / 2
        };
        let (together, apart): (Vec<usize>, Vec<usize>) = placed.partition(near);
        let apart = apart.into_iter().map(|i| vec![i]);
        std::iter::once(together).filter(|marks| !marks.is_empty()).chain(apart).collect()
    }

    fn snippet<'a>(
        &'a self,
        source: &'a Source,
        marks: &[usize],
    ) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
        let all: Span = marks.iter().fold(Span::default(), |all, &i| all.to(self.marks[i].0));
        let line = source.line_of(all.start());
        let boundary = |at: usize| (0..=at).rfind(|&i| source.text.is_char_boundary(i)).unwrap_or(0);
        let start = source.line_range(line).start;
        let last = all.end().min(all.start() + SNIPPET_BYTES);
        let end = boundary(source.line_range(source.line_of(last)).end.min(last + MARGIN_BYTES));
        let annotations = marks.iter().map(|&i| {
            let (span, label) = &self.marks[i];
            let kind = if i == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let range = span.start().min(end) - start..span.end().min(end) - start;
            kind.span(range).label((!label.is_empty()).then_some(label.as_str()))
        });
        Snippet::source(&source.text[start..end])
            .line_start(line + 1)
            .path(&source.name)
            .annotations(annotations)
    }
}

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&word, &candidate.to_lowercase());
    let tolerance = |candidate: &str| match candidate.chars().count() {
        0..=2 => 0,
        3..=7 => 1,
        _ => 2,
    };
    let near =
        candidates.into_iter().filter(|c| c.len().abs_diff(word.len()) <= 4 && distance(c) <= tolerance(c));
    near.min_by_key(|candidate| distance(candidate))
}
