//! A map whose assignments are undone at the end of the enclosing TeX group, as with TeX's save
//! stack.

use hashbrown::HashMap;

pub(crate) struct Scoped<V> {
    entries: HashMap<String, V>,
    /// A log of the local assignments, used to undo them when their group ends. Each entry holds:
    ///
    /// - the name that was assigned;
    /// - the name's previous value, if any;
    /// - the name's count in `global_counts` at the time of the assignment.
    saved: Vec<(String, Option<V>, usize)>,
    /// The number of global assignments (such as `\gdef`) to each name so far.
    ///
    /// The end of a group must not undo a global assignment. So [`Self::close`] compares the
    /// current count with the count in `saved`, to see whether such an assignment has happened.
    global_counts: HashMap<String, usize>,
    /// For each open group, the length of `saved` when the group began.
    groups: Vec<usize>,
}

impl<V> Default for Scoped<V> {
    fn default() -> Self {
        Scoped {
            entries: HashMap::new(),
            saved: Vec::new(),
            global_counts: HashMap::new(),
            groups: Vec::new(),
        }
    }
}

impl<V> Scoped<V> {
    pub fn get(&self, name: &str) -> Option<&V> {
        self.entries.get(name)
    }

    /// Sets `name` until the end of the current group.
    pub fn set(&mut self, name: &str, value: V) {
        let replaced = self.entries.insert(name.into(), value);
        if !self.groups.is_empty() {
            let globals = self.global_counts.get(name).copied().unwrap_or(0);
            self.saved.push((name.into(), replaced, globals));
        }
    }

    /// Sets `name` globally, as `\gdef` does. The end of a group does not restore an earlier value.
    pub fn set_globally(&mut self, name: &str, value: V) {
        *self.global_counts.entry_ref(name).or_default() += 1;
        self.entries.insert(name.into(), value);
    }

    pub fn open(&mut self) {
        self.groups.push(self.saved.len());
    }

    /// Ends the innermost group and undoes its assignments. With `keep_assignments`, they instead
    /// last until the enclosing group ends.
    pub fn close(&mut self, keep_assignments: bool) {
        let start = self.groups.pop().unwrap_or(self.saved.len());
        if keep_assignments {
            return;
        }
        // Undo the group's local assignments, newest first. Skip an assignment if the same name was
        // later set globally, because the global value must stay. In that case, the name's entry in
        // `global_counts` is now greater than the saved count `globals`.
        for (name, replaced, globals) in self.saved.drain(start..).rev() {
            if self
                .global_counts
                .get(&name)
                .is_some_and(|&now| now > globals)
            {
                continue;
            }
            match replaced {
                Some(value) => self.entries.insert(name, value),
                None => self.entries.remove(&name),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_global_assignment_outlasts_a_local_one_in_the_same_group() {
        let mut macros = Scoped::default();
        macros.set("x", 'a');
        macros.open();
        macros.set("x", 'b');
        macros.set_globally("x", 'c');
        macros.close(false);
        assert_eq!(macros.get("x"), Some(&'c'));
        macros.open();
        macros.set("x", 'd');
        macros.close(false);
        assert_eq!(macros.get("x"), Some(&'c'));
    }
}
