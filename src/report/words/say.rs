//! A message of `interface.ftl` with its arguments.

/// `say!(lang, "batch-number", batch = 7)`.
macro_rules! say {
    ($lang:expr, $id:expr, $($name:ident = $value:expr),+ $(,)?) => {
        $lang.phrase($id, &[$((stringify!($name), $value.to_owned().into())),+])
    };
}

pub(crate) use say;
