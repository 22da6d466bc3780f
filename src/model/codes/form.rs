//! Product forms and file formats by their plain names.

use super::onix::form_detail::{HTML, MP3};
use super::onix::product_form::{AUDIO, AUDIO_DOWNLOAD, BOOK, DIGITAL, DOWNLOAD, ONLINE};
use super::{Code, List};
use crate::model::text::{fold, is_digits};
use crate::model::vocabulary::{Topic, Word, phrases};

/// A form, and the file format if the words name one too, as `E-book (EPUB)` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NamedForm {
    pub form: Code,
    pub file_format: Option<Code>,
}

impl NamedForm {
    pub fn plain(form: Code) -> Self {
        Self { form, file_format: None }
    }

    fn of_file(format: Code) -> Self {
        let form = match format {
            HTML => ONLINE,
            MP3 => AUDIO_DOWNLOAD,
            _ => DOWNLOAD,
        };
        Self { form, file_format: Some(format) }
    }

    /// What both say together, unless they contradict each other.
    pub fn and(self, other: Self) -> Option<Self> {
        let file_format = match (self.file_format, other.file_format) {
            (Some(ours), Some(theirs)) if ours != theirs => return None,
            (ours, theirs) => ours.or(theirs),
        };
        let form = if includes(self.form, other.form) {
            other.form
        } else {
            includes(other.form, self.form).then_some(self.form)?
        };
        Some(Self { form, file_format })
    }
}

/// Whether the word for one form is also said of the other, as "book" is of a hardback.
fn includes(general: Code, special: Code) -> bool {
    let family = |form: Code| form.as_str().bytes().next();
    let is_general = [BOOK, AUDIO, DIGITAL, DOWNLOAD].contains(&general);
    general == special
        || (is_general && family(general) == family(special))
        || (general, special) == (DOWNLOAD, AUDIO_DOWNLOAD)
}

pub fn named(text: &str) -> Option<NamedForm> {
    let read = |phrase: &str| {
        let code = |topic: Topic| topic.meaning(phrase).and_then(Code::new);
        let file = || code(Topic::FileFormat).map(NamedForm::of_file);
        match code(Topic::Form).map(NamedForm::plain).or_else(file) {
            None => is_filler(phrase).then_some(None),
            form => Some(form),
        }
    };
    let by_words = || {
        let mut forms = phrases(text, read)?.into_iter().flatten();
        let first = forms.next()?;
        forms.try_fold(first, NamedForm::and)
    };
    let by_label = || {
        let folded = fold(text);
        let mut labels = List::FORM.labels().iter().filter(|_| text.len() > 2);
        labels.find(|(_, label)| fold(label) == folded).map(|&(code, _)| NamedForm::plain(code))
    };
    by_words().or_else(by_label)
}

/// Whether `text` gives a size and no form, as `14 x 21 cm` does.
pub fn is_only_a_size(text: &str) -> bool {
    phrases(text, |phrase| is_filler(phrase).then_some(())).is_some()
}

fn is_filler(phrase: &str) -> bool {
    let measure = phrase.trim_end_matches("cm").trim_end_matches("mm").trim_start_matches('a');
    Word::FormFiller.has(phrase) || measure.split('x').all(is_digits)
}

/// The known word that `text` most resembles.
pub fn nearest(text: &str) -> Option<&'static str> {
    Topic::Form.nearest(text).or_else(|| Topic::FileFormat.nearest(text))
}

/// Whether a form of list 150 is a file that is downloaded or read online, and no object.
pub fn is_online(form: Code) -> bool {
    use super::onix::product_form::{AUDIO_DOWNLOAD, AUDIO_DOWNLOAD_AND_ONLINE, AUDIO_ONLINE};
    form.as_str().starts_with('E')
        || matches!(form, AUDIO_DOWNLOAD | AUDIO_DOWNLOAD_AND_ONLINE | AUDIO_ONLINE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_by_name() {
        for (text, form, format) in [
            ("Rústica", "BC", None),
            ("Tapa blanda con solapas, 14x21 cm", "BC", None),
            ("Libro impreso (pasta dura)", "BB", None),
            ("E-book (EPUB)", "ED", Some("E101")),
            ("PDF", "ED", Some("E107")),
            ("Audiolibro MP3", "AJ", Some("A103")),
            ("Capa mole", "BC", None),
            ("Broché", "BC", None),
            ("Board book", "BH", None),
        ] {
            let expected = NamedForm { form: Code::of(form), file_format: format.map(Code::of) };
            assert_eq!(named(text), Some(expected), "{text}");
        }
        for text in ["BC", "CD", "Rústica y PDF", "EPUB, PDF", "Rústica o tapa dura", "14 x 21"] {
            assert_eq!(named(text), None, "{text}");
        }
    }
}
