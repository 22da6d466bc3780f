//! The inputs that a command was given, which `--assign` has to read twice.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

use crate::intake::Input;
use crate::model::error::{Error, Result};
use crate::model::options::Options;

pub struct Source {
    pub path: PathBuf,
    stdin: io::Stdin,
    /// The bytes of a pipe, which gives them only once.
    copy: Option<File>,
}

impl Source {
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), stdin: io::stdin(), copy: None }
    }
    /// If numbers are to be assigned, the `options` learn which ones these inputs state.
    pub fn all(paths: &[PathBuf], options: &mut Options) -> Result<Vec<Self>> {
        let mut sources: Vec<_> = paths.iter().map(Self::new).collect();
        if options.assigns_numbers {
            sources.iter_mut().try_for_each(Self::copy_if_it_is_a_pipe)?;
            let inputs = sources.iter_mut().map(Self::input).collect::<Result<Vec<_>>>()?;
            options.spare_numbers_stated_in(inputs)?;
        }
        Ok(sources)
    }

    fn is_stdin(&self) -> bool {
        self.path == Path::new("-")
    }

    fn copy_if_it_is_a_pipe(&mut self) -> Result<()> {
        let unreadable = |error| Error::reading(&self.path, &error);
        let mut pipe: Box<dyn Read> = if self.is_stdin() {
            Box::new(io::stdin())
        } else if self.path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
            Box::new(File::open(&self.path).map_err(unreadable)?)
        } else {
            return Ok(());
        };
        io::copy(&mut pipe, self.copy.insert(tempfile::tempfile()?))?;
        Ok(())
    }

    pub fn input(&mut self) -> Result<Input<'_>> {
        let name = self.path.display().to_string();
        let is_stdin = self.is_stdin();
        Ok(match &mut self.copy {
            Some(copy) => {
                copy.rewind()?;
                Input::Stream { name, source: copy }
            }
            None if is_stdin => Input::Stream { name, source: &mut self.stdin },
            None => Input::Path(self.path.clone()),
        })
    }
}
