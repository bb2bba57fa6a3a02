//! The list of the functions.

macro_rules! functions {
    ($($variant:ident)*) => {
        /// Which function to apply. Public for generated code.
        #[allow(missing_docs, reason = "each is named after its method")]
        #[derive(Clone, Copy)]
        pub enum Function<T> {
            $($variant,)*
            Pow(T),
        }

        impl<T> Function<T> {
            #[inline]
            pub(crate) fn map<U>(self, f: impl FnOnce(T) -> U) -> Function<U> {
                match self {
                    $(Function::$variant => Function::$variant,)*
                    Function::Pow(exponent) => Function::Pow(f(exponent)),
                }
            }
        }
    };
}

functions!(Exp ExpM1 Sin Cos Tan Sinh Cosh Tanh Ln Ln1p Log2 Log10 Sqrt Asin Acos Atan Asinh Acosh Atanh);
