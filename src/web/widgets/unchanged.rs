//! Ways to leave alone what a move of the slider or the playhead does not change.

use std::{any::Any, rc::Rc};

use yew::prelude::*;

trait Recipe: Any {
    fn build(&self) -> Html;
    fn is_like(&self, other: &dyn Recipe) -> bool;
}

impl<Inputs: PartialEq + 'static, Build: Fn(&Inputs) -> Html + 'static> Recipe for (Inputs, Build) {
    fn build(&self) -> Html {
        self.1(&self.0)
    }

    fn is_like(&self, other: &dyn Recipe) -> bool {
        (other as &dyn Any).downcast_ref::<Self>().is_some_and(|other| other.0 == self.0)
    }
}

#[derive(Properties)]
struct RecipeProps {
    recipe: Rc<dyn Recipe>,
}

impl PartialEq for RecipeProps {
    fn eq(&self, other: &Self) -> bool {
        self.recipe.is_like(&*other.recipe)
    }
}

#[component]
fn Built(RecipeProps { recipe }: &RecipeProps) -> Html {
    recipe.build()
}

/// Markup that is built again only when `inputs` change: a component, for a fraction of the download.
pub fn memo_html<Inputs: PartialEq + 'static, Build: Fn(&Inputs) -> Html + 'static>(
    inputs: Inputs,
    build: Build,
) -> Html {
    const { assert!(size_of::<Build>() == 0, "what `build` captures would go stale: pass it in `inputs`") };
    let recipe: Rc<dyn Recipe> = Rc::new((inputs, build));
    html! { <Built {recipe} /> }
}

/// A callback that stays equal to itself, and runs the `handler` of the latest render.
#[hook]
pub fn use_latest<Input>(handler: Callback<Input>) -> Callback<Input>
where
    Input: 'static,
{
    let latest = use_mut_ref(Callback::noop);
    latest.replace(handler);
    use_callback((), move |input, ()| {
        let handler = latest.borrow().clone();
        handler.emit(input);
    })
}
