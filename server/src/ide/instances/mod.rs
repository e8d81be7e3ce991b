//! What an encoding waits for, and the files that can give it.
